namespace RobustRegression;

/// <summary>
/// τ(1 − τ)s²(X′X)⁻¹ for a quantile fit, where the sparsity s = 1/density is the slope of the residuals' quantiles over
/// Hall and Sheather's (1988) bandwidth. It assumes that the errors have one distribution.
/// </summary>
internal static class SparsityCovariance
{
    private const double Critical = 1.959963984540054;

    // With few rows the formula would reach into the tails, where the outliers are.
    private const double WidestBandwidth = 0.25;

    /// <param name="tau">The quantile.</param>
    /// <param name="freeResiduals">The residuals, less the q that the fit forces to zero.</param>
    /// <param name="factor">The factor of X′X.</param>
    /// <param name="resolution">Residuals closer than this are tied.</param>
    public static double[][]? Of(double tau, ReadOnlySpan<double> freeResiduals, Cholesky factor, double resolution)
    {
        int n = freeResiduals.Length;
        double z = Distributions.NormalQuantile(tau);
        double density = Distributions.NormalDensity(z);
        double bandwidth = Math.Min(
            WidestBandwidth,
            Math.Cbrt(Critical * Critical * 1.5 * density * density / (2 * z * z + 1) / n)
        );
        double low = Math.Max(0, tau - bandwidth);
        double high = Math.Min(1, tau + bandwidth);
        var selector = new Selector(n);
        double spread = selector.Quantile(freeResiduals, high, null) - selector.Quantile(freeResiduals, low, null);

        // Interpolated quantiles that are a share d apart lie d·(n − 1) of the n + 1 equal gaps apart.
        double sparsity = spread / ((high - low) * (n - 1) / (n + 1));
        return spread > resolution ? Matrices.Scale(factor.Inverse(), tau * (1 - tau) * sparsity * sparsity) : null;
    }
}
