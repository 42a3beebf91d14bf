namespace RobustRegression;

/// <summary>The warnings that any method's solution may call for.</summary>
internal static class FitWarnings
{
    // A weight this small leaves a row next to no say.
    private const double Rejected = 0.01;

    public static IEnumerable<string> About(Design design, Solution solution, CovarianceKind? kind)
    {
        if (solution.IsExact)
        {
            yield return AboutExactFit(design, solution);
        }
        else if (kind is not null && solution.Covariance is null)
        {
            yield return kind == CovarianceKind.Bootstrap
                ? "The resamples mostly failed or all agreed, as with heavy ties, "
                    + "so there are no standard errors. Use fewer terms, or huber."
                : "There are no standard errors, because too few distinct rows are near the fit. "
                    + "Try --covariance bootstrap.";
        }

        if (solution.Weights is not { } weights || !solution.IsRSquaredRobust)
        {
            yield break;
        }

        List<string> empty = [];
        List<string> lone = [];
        List<string> thin = [];
        foreach (Level level in design.Problem.Levels)
        {
            int kept = level.Rows.Count(row => weights[row] > Rejected);
            List<string>? list = kept switch
            {
                0 => empty,
                1 when level.Rows.Length > 1 => lone,
                _ => 2 * kept < level.Rows.Length
                && 2 * level.Rows.Length < weights.Length
                && solution.Objective is null
                && !solution.IsExact
                    ? thin
                    : null,
            };
            list?.Add(level.Name);
        }

        if (empty.Count > 0)
        {
            yield return $"Every row with {Phrase.List(empty, most: 5)} was rejected, "
                + "so the fit says nothing about that level. "
                + "Check those rows, or merge the level with another.";
        }

        if (lone.Count > 0)
        {
            yield return $"Every row but one with {Phrase.List(lone, most: 5)} was rejected, "
                + "so that level's estimate rests on a single "
                + "row. Check those rows, or merge the level with another.";
        }

        if (thin.Count > 0)
        {
            yield return $"Most rows with {Phrase.List(thin, most: 5)} were rejected, "
                + "so that level's estimates follow a minority of it. "
                + "Check those rows, and whether the level needs terms of its own.";
        }
    }

    // Any plane can be turned to meet one more row, so no row may be all that holds this one in place.
    private static bool IsDetermined(Problem problem, double[] onPlane)
    {
        var solver = new WeightedSolver(problem, Work.Default);
        Cholesky factor = solver.FactorOf(onPlane);
        double[] among = new LeveragePass(problem, Work.Default).Run(factor.Lower);
        double[] overall = solver.Leverages();
        return factor.IsFullRank && !onPlane.Where((isOn, i) => isOn * among[i] > 1 - 1e-9 && overall[i] < 1).Any();
    }

    private static string AboutExactFit(Design design, Solution solution)
    {
        Problem problem = design.Problem;
        double[] onPlane = new double[problem.Rows];
        int count = ExactPlane.Mark(problem, solution.Residuals, onPlane);
        string fact =
            count < problem.Rows
                ? $"The fit is exact: {Phrase.Whole(count)} of {Phrase.Whole(problem.Rows)} rows lie on it with no error"
            : problem.HasOnesColumn && Vectors.LargestMagnitude(problem.Response) <= problem.Resolution
                ? "The fit is exact: the response is constant"
            : "The fit is exact: every row lies on it with no error";
        bool isTied = design.Frame.Y.Where((_, i) => onPlane[i] == 1).Distinct().Take(2).Count() == 1;
        string cure =
            isTied && count < problem.Rows
                ? "Those rows share one response, as at a floor or a ceiling. To let the others count, "
                    + "use huber with --scale mad-zero or, if that collapses too, with a number for --scale."
            : IsDetermined(problem, onPlane) ? "Check whether the response is rounded or computed from the predictors."
            : "Those rows are too few or too alike to single out one plane, so do not trust it: "
                + "use huber with --scale, or lav.";
        return $"{fact}, so the scale is 0 and there are no tests or intervals. {cure}";
    }
}
