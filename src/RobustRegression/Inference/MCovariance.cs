namespace RobustRegression;

/// <summary>The covariances of M-estimators. Each is null when the weighted rows do not determine it.</summary>
internal sealed class MCovariance(
    Problem problem,
    WeightedSolver solver,
    double[] residuals,
    double[] weights,
    double[] slopes
)
{
    // Each row's pull on the fit, σψ, in the response's units.
    private readonly double[] pulls = Vectors.Product(weights, residuals);

    public double[][]? Of(CovarianceKind kind) =>
        kind switch
        {
            CovarianceKind.Asymptotic => Asymptotic(isCorrected: false),
            CovarianceKind.H1 => Asymptotic(isCorrected: true),
            CovarianceKind.Wls => AsIfWeightsWereKnown(),
            _ => Sandwich(),
        };

    private double[][]? Asymptotic(bool isCorrected)
    {
        int n = problem.Rows;
        double meanSlope = Vectors.Sum(slopes) / n;
        if (meanSlope <= 0)
        {
            return null;
        }

        double slopeVariance = (Vectors.SumOfSquares(slopes) - n * meanSlope * meanSlope) / (n - 1);
        double kappa = isCorrected ? 1 + problem.Width * slopeVariance / (n * meanSlope * meanSlope) : 1;
        double variance = Vectors.SumOfSquares(pulls) / problem.DegreesOfFreedom * Math.Pow(kappa / meanSlope, 2);
        return Matrices.Scale(solver.FactorOf(null).Inverse(), variance);
    }

    private double[][]? AsIfWeightsWereKnown()
    {
        Cholesky factor = solver.FactorOf(weights);
        return factor.IsFullRank
            ? Matrices.Scale(factor.Inverse(), Vectors.Dot(pulls, residuals) / problem.DegreesOfFreedom)
            : null;
    }

    private double[][]? Sandwich()
    {
        if (Cholesky.Of(solver.Gram.Run(slopes), problem.Width) is not { } bread)
        {
            return null;
        }

        double[][] meat = solver.Gram.Copy(Vectors.Product(pulls, pulls));
        return Matrices.Scale(
            Matrices.Sandwich(bread.Inverse(), meat),
            problem.Rows / (double)problem.DegreesOfFreedom
        );
    }
}
