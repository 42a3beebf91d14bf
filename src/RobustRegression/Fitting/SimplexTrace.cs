namespace RobustRegression;

/// <summary>One corner that the simplex visited: the plane through q rows.</summary>
public sealed class SimplexStep
{
    internal SimplexStep(int number, int[] rows, int[] earlierRows, double[] estimates, double objective)
    {
        (Number, Rows, Estimates, Objective) = (number, rows.AsReadOnly(), estimates.AsReadOnly(), objective);
        Entering = rows.Except(earlierRows).Cast<int?>().FirstOrDefault();
        Leaving = earlierRows.Except(rows).Cast<int?>().FirstOrDefault();
    }

    /// <summary>The pivot's number; 0 is the first corner, through the rows whose responses are nearest the median.</summary>
    public int Number { get; }

    /// <summary>The rows that the plane passes through.</summary>
    public IReadOnlyList<int> Rows { get; }

    /// <summary>The row that the plane moved onto; null at the first corner.</summary>
    public int? Entering { get; }

    /// <summary>The row that the plane let go of; null at the first corner.</summary>
    public int? Leaving { get; }

    /// <summary>The plane's coefficients.</summary>
    public IReadOnlyList<double> Estimates { get; }

    /// <summary>The objective at this corner.</summary>
    public double Objective { get; }
}

/// <summary>The corners that the simplex visited on the way to a quantile fit.</summary>
public sealed class SimplexTrace
{
    private readonly List<Vertex> path;

    internal SimplexTrace(Design design, List<Vertex> path)
    {
        (Design, this.path) = (design, path);
        Terms = [.. design.Names];
        int[][] rows = [.. path.Select(vertex => vertex.Rows.Select(design.Frame.Rows.NumberAt).Order().ToArray())];
        Steps =
        [
            .. path.Select(
                (vertex, k) =>
                    new SimplexStep(
                        k,
                        rows[k],
                        rows[Math.Max(0, k - 1)],
                        design.WithAliased(design.ToUser(vertex.Coefficients)),
                        vertex.Objective
                    )
            ),
        ];
    }

    /// <summary>The coefficients' names.</summary>
    public IReadOnlyList<string> Terms { get; }

    /// <summary>The corners, in order. The last is the optimum.</summary>
    public IReadOnlyList<SimplexStep> Steps { get; }

    internal Design Design { get; }

    internal double[] FittedAt(int step) => Design.Fitted(path[step].Coefficients);
}
