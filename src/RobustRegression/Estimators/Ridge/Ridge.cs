namespace RobustRegression;

/// <summary>Ridge regression: (X′X + kI)⁻¹X′y. It does not resist outliers.</summary>
public sealed record Ridge : RidgeEstimator
{
    /// <inheritdoc/>
    public override string Name => "ridge";

    internal override string Description => $"Ridge regression ({Settings})";

    internal override IReadOnlyList<CovarianceKind> Formulas => [CovarianceKind.Classical];

    internal override Solution Solve(Problem problem, FitContext context) =>
        Shrink(problem, Ols.LeastSquares(problem, context.ForStart()), null, context);
}
