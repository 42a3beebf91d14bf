namespace RobustRegression;

/// <summary>
/// τ(1 − τ)s²(X′X)⁻¹ for a quantile fit, where the sparsity s = 1/density is the slope of the residuals' quantiles over
/// Hall and Sheather's (1988) bandwidth. It assumes that the errors have one distribution.
/// </summary>
internal sealed class SparsityCovariance() : CovarianceRule<QuantileEquations>("sparsity")
{
    private const double Critical = 1.959963984540054;

    // With few rows the formula would reach into the tails, where the outliers are.
    private const double WidestBandwidth = 0.25;

    protected override Uncertainty? Of(QuantileEquations equations, Evidence evidence)
    {
        if (equations.RowsBeyond < 1)
        {
            return null;
        }

        (Problem problem, double tau) = (equations.Problem, equations.Tau);
        ReadOnlySpan<double> freeResiduals = QuantileEquations.FreeResiduals(problem, equations.Residuals, out _);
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
        double[][] inverse = new WeightedSolver(problem, evidence.Work).FactorOf(null).Inverse();
        return spread > problem.Resolution ? Uncertainty.Of(inverse, tau * (1 - tau) * sparsity * sparsity) : null;
    }
}
