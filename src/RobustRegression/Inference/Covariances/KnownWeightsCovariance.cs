namespace RobustRegression;

/// <summary>Σwr²/(n − q) · (X′WX)⁻¹, as if the last weights were known.</summary>
internal sealed class KnownWeightsCovariance() : CovarianceRule<WeightedEquations>("wls")
{
    protected override Uncertainty? Of(WeightedEquations equations, Evidence evidence)
    {
        Cholesky factor = new WeightedSolver(equations.Problem, evidence.Work).FactorOf(equations.Weights);
        double variance = Vectors.Dot(equations.Pulls(), equations.Residuals) / equations.Problem.DegreesOfFreedom;
        return factor.IsFullRank && equations.IsDetermined ? Uncertainty.Of(factor.Inverse(), variance) : null;
    }
}
