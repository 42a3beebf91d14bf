namespace RobustRegression;

/// <summary>Ordinary least squares. With precision weights in the options, it is weighted least squares.</summary>
public sealed record Ols : Estimator
{
    /// <inheritdoc/>
    public override string Name => "ols";

    internal static IReadOnlyList<CovarianceKind> LeastSquaresFormulas { get; } =
    [CovarianceKind.Classical, CovarianceKind.HC0, CovarianceKind.HC1, CovarianceKind.HC2, CovarianceKind.HC3];

    internal override string Description => "Least squares";

    internal override IReadOnlyList<CovarianceKind> Formulas => LeastSquaresFormulas;

    internal static Solution LeastSquares(Problem problem, FitContext context, double? knownScale = null)
    {
        var solver = new WeightedSolver(problem, context.Work);
        double[] residuals = Vectors.Scratch(problem.Rows);
        double[] coefficients = solver.Solve(null, residuals);
        if (!solver.Factor.IsFullRank)
        {
            throw new RegressionException(
                "A few rows so outweigh the rest that least squares cannot determine every term. "
                    + "Look for extreme weights, or fill values such as 1e30 and list them under --missing."
            );
        }

        double scale = knownScale ?? Math.Sqrt(Vectors.SumOfSquares(residuals) / problem.DegreesOfFreedom);
        bool isExact = knownScale is null && scale <= problem.Resolution;
        scale = isExact ? 0 : scale;
        return new Solution(coefficients, residuals, scale)
        {
            IsExact = isExact,
            Covariance = context.Covariance is { } kind
                ? LeastSquaresCovariance.Of(kind, problem, solver, residuals, scale)
                : null,
            RSquared = () => Determination.Of(problem, context.Design.HasIntercept, residuals),
        };
    }

    internal override Solution Solve(Problem problem, FitContext context) => LeastSquares(problem, context);
}
