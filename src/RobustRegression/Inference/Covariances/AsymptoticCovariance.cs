namespace RobustRegression;

/// <summary>σ²·E[ψ²]/E[ψ′]²·(X′X)⁻¹ for an M-estimator. With Huber's small-sample correction it is called h1.</summary>
internal sealed class AsymptoticCovariance(bool isCorrected)
    : CovarianceRule<LossEquations>(isCorrected ? "h1" : "asymptotic")
{
    protected override Uncertainty? Of(LossEquations equations, Evidence evidence)
    {
        Problem problem = equations.Problem;
        int n = problem.Rows;
        double[] slopes = equations.Slopes();
        double meanSlope = Vectors.Sum(slopes) / n;
        if (meanSlope <= 0 || !equations.IsDetermined)
        {
            return null;
        }

        double slopeVariance = (Vectors.SumOfSquares(slopes) - n * meanSlope * meanSlope) / (n - 1);
        double kappa = isCorrected ? 1 + problem.Width * slopeVariance / (n * meanSlope * meanSlope) : 1;
        double meanSquare = Vectors.SumOfSquares(equations.Pulls()) / problem.DegreesOfFreedom;
        return Uncertainty.Of(
            new WeightedSolver(problem, evidence.Work).FactorOf(null).Inverse(),
            meanSquare * Math.Pow(kappa / meanSlope, 2)
        );
    }
}
