namespace RobustRegression;

/// <summary>s²(X′X)⁻¹ and its like, for independent errors of one variance.</summary>
internal sealed class ClassicalCovariance() : CovarianceRule<ILinear>("classical")
{
    protected override Uncertainty? Of(ILinear equations, Evidence evidence) =>
        Uncertainty.Of(equations.UnitCovariance(evidence.Work), equations.Scale * equations.Scale);
}
