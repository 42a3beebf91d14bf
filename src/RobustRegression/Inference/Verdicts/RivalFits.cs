namespace RobustRegression;

/// <summary>
/// Finds out whether good starts ended at fits that disagree. Small samples have many local minima that mean nothing, so
/// another fit counts only if a large group of the rows that the winner follows are clear outliers from it.
/// </summary>
internal static class RivalFits
{
    private const double LeastShare = 0.1;
    private const int LeastRows = 3;
    private const int SampleRows = 2_000;

    // In scales, which are rough here.
    private const double Near = 2.5;
    private const double Far = 4;

    /// <summary>The design's positions of some such rows, and their share of all; null if the fits agree.</summary>
    public static (int[] Positions, double Share)? Disputed(
        Problem problem,
        Candidate best,
        IEnumerable<Candidate> others,
        Work work
    )
    {
        int size = Math.Max(SampleRows, 10 * problem.Width);
        problem =
            problem.Rows <= size
                ? problem
                : problem.Select(RowSampler.Subsample(problem, size, new SeededRandom(0, 0)));
        var pass = new ResidualPass(problem, work);
        int[] Beyond(double scales, double[] residuals)
        {
            double scale = new Selector(problem.Rows).Magnitude(residuals, problem.Majority - 1) / 0.6745;
            return Array.FindAll(Vectors.Sequence(problem.Rows), i => Math.Abs(residuals[i]) > scales * scale);
        }

        int[] rejected = Beyond(Near, pass.Residuals(best.State));
        double enough = Math.Max(LeastRows, LeastShare * problem.Rows);
        foreach (Candidate other in others.OrderBy(candidate => candidate.Objective))
        {
            double[] residuals = pass.Residuals(other.State);
            if (Beyond(Far, residuals).Except(rejected).Count() < enough)
            {
                continue;
            }

            ClearRows clear = new OutlierTest(problem, residuals, work) { Margin = 1.5 }.Run(Beyond(Near, residuals));
            int[] disputed = [.. clear.Positions.Except(rejected).Select(row => problem.DesignRows?[row] ?? row)];
            if (disputed.Length >= enough)
            {
                return (disputed, disputed.Length / (double)problem.Rows);
            }
        }

        return null;
    }
}
