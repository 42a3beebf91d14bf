namespace RobustRegression;

/// <summary>
/// An M-estimator: from least squares, reweight by a loss until the fit settles. It resists outlying responses, but not
/// outlying predictors.
/// </summary>
/// <param name="Loss">The loss, such as <c>new HuberLoss()</c>, or one of your own.</param>
public sealed record MEstimator(Loss Loss) : IterativeEstimator
{
    /// <inheritdoc/>
    public override string Name => Loss.Name;

    /// <summary>Where σ comes from in each round.</summary>
    public ScaleRule Scale { get; init; } = ScaleRule.Mad;

    internal override string Description => $"M-estimator ({Loss.Describe()})";

    internal override Traits Traits => Loss.Weight(0.1) is > 0.9 and < 1.1 ? Traits.None : Traits.UnscaledWeights;

    internal override Type EquationType => typeof(LossEquations);

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            .. Setter.OfLoss(Loss, loss => this with { Loss = loss }),
            Setter.Of(ScaleRule.Setting, scale => this with { Scale = scale }),
        ];

    /// <inheritdoc/>
    protected override Estimate Solve(Model model) => model.Reweight(Loss, scale: Scale);
}
