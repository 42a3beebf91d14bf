namespace RobustRegression;

/// <summary>The covariance of an estimate over seeded resamples.</summary>
internal static class Bootstrap
{
    /// <summary>Refits on rows drawn with replacement. A resample that loses a rare level gets one of its rows back.</summary>
    public static double[][]? OfRows(Problem problem, int samples, int seed, Work work, Func<Problem, double[]> refit)
    {
        double[][]? covariance = Covariance(samples, seed, work, random =>
        {
            int[] rows = RowSampler.WithFullRank(problem, RowSampler.Resample(problem.Rows, random), random);
            try
            {
                return refit(problem.Select(rows));
            }
            catch (RegressionException)
            {
                return null;
            }
        });

        // On heavily tied data every resample can give the same answer, which measures nothing.
        bool varies =
            covariance is not null
            && covariance
                .Select((row, j) => Math.Sqrt(row[j]) * problem.Spreads.Value[j])
                .All(spread => spread > problem.Resolution)
            && (samples < 2 * problem.Width || Cholesky.Of(covariance, problem.Width) is not null);
        return varies ? covariance : null;
    }

    /// <summary>Null when more than a tenth of the resamples fail, since the rest would be no fair sample.</summary>
    public static double[][]? Covariance(int samples, int seed, Work work, Func<SeededRandom, double[]?> draw)
    {
        var estimates = new double[]?[samples];

        // The offset keeps these streams apart from those of the subset search.
        work.For(samples, "Bootstrapping", sample =>
            estimates[sample] = draw(new SeededRandom(seed, (1L << 48) + sample))
        );
        List<double[]> usable = [.. estimates.OfType<double[]>().Where(estimate => estimate.All(double.IsFinite))];
        return usable.Count < 0.9 * samples ? null : Matrices.Covariance(usable);
    }
}
