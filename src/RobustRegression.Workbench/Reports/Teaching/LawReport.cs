namespace RobustRegression.Workbench;

/// <summary>The laws that an estimator kept and broke.</summary>
internal static class LawReport
{
    public static Report Of(IReadOnlyList<LawCheck> checks) =>
        new(
            "Laws",
            $"{checks.Count(check => check.Holds)} of {checks.Count} held on the trial data",
            [
                new Grid(
                    GridColumn.Text("Law", checks.Select(check => check.Law)),
                    GridColumn.Text("Held", checks.Select(check => check.Holds ? "yes" : "no")),
                    GridColumn.Text("Finding", checks.Select(check => check.Finding))
                ),
            ]
        );
}
