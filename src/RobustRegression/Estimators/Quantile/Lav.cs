namespace RobustRegression;

/// <summary>Least absolute values: the exact minimum of Σ|r|, which fits the median.</summary>
public sealed record Lav : Estimator
{
    /// <inheritdoc/>
    public override string Name => "lav";

    internal override string Description => "Least absolute values";

    internal override IReadOnlyList<CovarianceKind> Formulas => [CovarianceKind.Sparsity];

    internal override Solution Solve(Problem problem, FitContext context)
    {
        // The median's check loss is |r|/2.
        Solution median = new QuantileRegression(0.5).Solve(problem, context);
        return median with
        {
            Objective = 2 * median.Objective,
            Vertices = median.Vertices?.ConvertAll(vertex => vertex with { Objective = 2 * vertex.Objective }),
        };
    }
}
