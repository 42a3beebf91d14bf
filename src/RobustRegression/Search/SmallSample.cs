namespace RobustRegression;

/// <summary>
/// In a small sample, the best majority is much tighter than a random one, so raw scales come out too small. These
/// factors undo that. Their constants were fitted to simulated normal samples of 8 to 1,400 rows and up to 30 predictors.
/// </summary>
internal static class SmallSample
{
    private static readonly double[] Predictors = [1, 2, 3, 5, 10, 20, 30];
    private static readonly double[] RowsPerCoefficient = [2, 3, 5, 8, 15, 40, 100, 1_000];

    // The distance that a share 0.025 + 0.2/n of clean rows pass, over √χ²₀.₉₇₅: a line for each number of predictors.
    private static readonly double[][] SharpDistances =
    [
        [1.37, 1.37, 1.37, 1.22, 1.09, 1.04, 1.01, 1],
        [2.36, 2.36, 1.89, 1.51, 1.22, 1.08, 1.03, 1],
        [3.57, 3.00, 1.99, 1.51, 1.21, 1.06, 1.02, 1],
        [4.84, 3.58, 2.09, 1.44, 1.13, 1.03, 1.01, 1],
        [7.88, 3.70, 1.74, 1.26, 1.08, 1.01, 1.00, 1],
        [5.48, 2.22, 1.35, 1.13, 1.04, 1.02, 1.00, 1],
        [3.62, 1.66, 1.23, 1.10, 1.04, 1.01, 1.00, 1],
    ];

    public static double LtsScale(int n, int q) => Math.Exp(1.63 * q / Math.Pow(n, 0.777));

    public static double LmsScale(int n, int q) => Math.Exp(2.05 * Math.Pow(q, 0.9) / Math.Pow(n, 0.723));

    /// <summary>Widens the cut-off for raw squared distances, so that about 97.5% of clean rows stay within it.</summary>
    public static double McdCutoff(int n, int p) => Math.Exp(10.8 * Math.Pow(p - 0.66, 0.57) / Math.Pow(n, 0.81));

    /// <summary>Widens the cut-off for sharp robust distances, whose tail is far longer than χ²'s.</summary>
    public static double SharpDistance(int n, int p)
    {
        // The majority grows only with every second row.
        double rows = n - (n + p + 1) % 2;
        return Interpolate(Predictors, p, line =>
            Interpolate(RowsPerCoefficient, rows / (p + 1), column => SharpDistances[line][column])
        );
    }

    /// <summary>Widens the standard errors of reweighted LTS. The 1.1 is its inefficiency in large samples, by theory.</summary>
    public static double LtsErrors(int n, int q)
    {
        double spare = Math.Min(6, Math.Log(n / (double)q));
        return 1.1 * Math.Exp(Math.Exp(2.39 - 0.48 * Math.Log(q) - 1.671 * spare + 0.098 * spare * spare));
    }

    // Linear in the logarithms, and level beyond the ends.
    private static double Interpolate(double[] grid, double at, Func<int, double> valueAt)
    {
        int above = Math.Clamp(Array.FindIndex(grid, point => point >= Math.Min(at, grid[^1])), 1, grid.Length - 1);
        double share = Math.Clamp(Math.Log(at / grid[above - 1]) / Math.Log(grid[above] / grid[above - 1]), 0, 1);
        return Math.Pow(valueAt(above - 1), 1 - share) * Math.Pow(valueAt(above), share);
    }
}
