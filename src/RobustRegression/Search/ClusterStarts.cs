namespace RobustRegression;

/// <summary>
/// Starts that need no luck. With many predictors hardly any random subset misses a cluster of leverage points, so
/// these look for the clusters, and start from the rows farthest from them.
/// </summary>
internal sealed class ClusterStarts(Design design)
{
    // With fewer coefficients than this, random subsets are clean often enough.
    private const int LeastWidth = 9;

    private const int MostClusters = 3;
    private const int SplitsTried = 4;
    private const double KeptShare = 0.6;

    // Halving a normal sample gives 0.64, and a search among many directions somewhat more.
    private const double ClearSeparation = 0.85;

    /// <summary>For each start, 1 for the rows that it is fitted to and 0 for the rest.</summary>
    public List<double[]> For(Problem problem, Work work)
    {
        List<double[]> starts = [];
        if (problem.Width < LeastWidth)
        {
            return starts;
        }

        double[][] columns = ColumnsAt(problem, work);
        int[] rows = Vectors.Sequence(problem.Rows);
        for (int found = 0; found < MostClusters && rows.Length > problem.Majority; found++)
        {
            int[] left = rows;
            List<Split> splits = new ClusterFinder(
                Array.ConvertAll(columns, column => Vectors.Gather(column, left)),
                work
            ).Find(SplitsTried);
            int kept = Math.Max(problem.Majority, (int)(KeptShare * left.Length));
            starts.AddRange(splits.Select(split => Indicator(Lowest(split, left, kept), problem.Rows)));
            if (splits[0].Separation < ClearSeparation)
            {
                break;
            }

            rows = Lowest(splits[0], left, left.Length - splits[0].Size);
        }

        return starts;
    }

    private static int[] Lowest(Split split, int[] rows, int count) =>
        [.. Enumerable.Range(0, rows.Length).OrderBy(i => split.Scores[i]).Take(count).Select(i => rows[i])];

    private static double[] Indicator(int[] rows, int length)
    {
        double[] weights = new double[length];
        Array.ForEach(rows, row => weights[row] = 1);
        return weights;
    }

    // The user's own columns, whose principal components mean something. Indicators would be clusters themselves.
    private double[][] ColumnsAt(Problem problem, Work work)
    {
        double[] residuals = new double[problem.Rows];
        new WeightedSolver(problem, work).Solve(null, residuals);
        IEnumerable<double[]> continuous = design
            .Kept.Where(j => design.Frame.Coding.Columns[j].IsNumeric)
            .Select(j => problem.AtOwnRows(design.Frame.CompactX[j]))
            .Where(column => column.Distinct().Skip(2).Any());
        return [.. continuous, residuals];
    }
}
