namespace RobustRegression;

/// <summary>
/// In a small sample, the best majority is much tighter than a random one, so raw scales come out too small. These
/// factors undo that. Their constants were fitted to simulated normal samples of 8 to 1,400 rows and up to 20 predictors.
/// </summary>
internal static class SmallSample
{
    public static double LtsScale(int n, int q) => Math.Exp(1.63 * q / Math.Pow(n, 0.777));

    public static double LmsScale(int n, int q) => Math.Exp(2.05 * Math.Pow(q, 0.9) / Math.Pow(n, 0.723));

    /// <summary>Widens the cut-off for raw squared distances, so that about 97.5% of clean rows stay within it.</summary>
    public static double McdCutoff(int n, int p) => Math.Exp(10.8 * Math.Pow(p - 0.66, 0.57) / Math.Pow(n, 0.81));
}
