namespace RobustRegression;

/// <summary>Least absolute values: the exact minimum of Σ|r|, which fits the median.</summary>
public sealed record Lav : Estimator
{
    /// <inheritdoc/>
    public override string Name => "lav";

    internal override string Description => "Least absolute values";

    internal override Type EquationType => typeof(QuantileEquations);

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        // The median's check loss is |r|/2.
        Estimate median = model.Fit(new QuantileRegression(0.5));
        if (median.Find<Pivots>() is { Path: var path })
        {
            median = median.With(
                new Pivots(path.ConvertAll(vertex => vertex with { Objective = 2 * vertex.Objective }))
            );
        }

        return median.Find<Minimum>() is { Value: var half } ? median.With(new Minimum(2 * half)) : median;
    }
}
