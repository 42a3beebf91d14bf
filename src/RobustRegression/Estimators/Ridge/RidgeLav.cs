namespace RobustRegression;

/// <summary>RLAV: ridge regression whose HKB constant comes from the LAV fit. It does not resist outliers either.</summary>
public sealed record RidgeLav : RidgeEstimator
{
    /// <inheritdoc/>
    public override string Name => "rlav";

    internal override string Description => $"Ridge regression with k from LAV ({Settings})";

    internal override IReadOnlyList<CovarianceKind> Formulas => [CovarianceKind.Classical];

    internal override Solution Solve(Problem problem, FitContext context)
    {
        context.Notes.Add(
            "rlav takes only k from a robust fit; outliers still pull its coefficients. mm-ridge resists them."
        );
        return Shrink(problem, new Lav().Solve(problem, context.ForStart()), null, context);
    }
}
