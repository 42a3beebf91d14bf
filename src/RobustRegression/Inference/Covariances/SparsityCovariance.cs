namespace RobustRegression;

/// <summary>τ(1 − τ)s²(X′X)⁻¹ for a quantile fit, with s the sparsity. It assumes that the errors have one distribution.</summary>
internal sealed class SparsityCovariance() : CovarianceRule<QuantileEquations>("sparsity")
{
    protected override Uncertainty? Of(QuantileEquations equations, Evidence evidence) =>
        equations.Sparsity() is (double sparsity, _)
            ? Uncertainty.Of(
                new WeightedSolver(equations.Problem, evidence.Work).FactorOf(null).Inverse(),
                equations.Tau * (1 - equations.Tau) * sparsity * sparsity
            )
            : null;
}
