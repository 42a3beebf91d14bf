namespace RobustRegression;

/// <summary>Reweighting that pulls a fixed share of the largest residuals in to the size of the largest among the rest.</summary>
/// <param name="Share">The share of rows to pull in.</param>
public sealed record Winsorized(double Share = 0.2) : IterativeEstimator
{
    /// <summary>The share of rows to pull in.</summary>
    public double Share
    {
        get;
        init => field = Checked(value);
    } = Checked(Share);

    /// <inheritdoc/>
    public override string Name => "winsorized";

    /// <summary>Where σ comes from. It only standardizes the residuals; the weights do not depend on it.</summary>
    public ScaleRule Scale { get; init; } = ScaleRule.Mad;

    internal override string Description => $"Winsorized regression ({Phrase.Number(100 * Share, 3)}% of rows)";

    internal override Type EquationType => typeof(LossEquations);

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            Setter.Of(Settings.Tuning, constants => this with { Share = Loss.OnlyConstant(constants) }),
            Setter.Of(ScaleRule.Setting, scale => this with { Scale = scale }),
        ];

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        ClippingRule CreateRule() => new(Share, model.Problem);

        Estimate estimate = ReweightedFits.Run(model, CreateRule(), CreateRule);

        // The result is Huber's fit with its corner at the final threshold.
        double threshold = estimate.Scale;
        double scale =
            estimate.IsExact ? 0
            : Scale.For(model.Problem)(estimate.RowResiduals, false) is > 0 and var usual ? usual
            : threshold;
        var huber = new HuberLoss(scale > 0 ? threshold / scale : 1);
        return ReweightedFits.WithEquations(estimate with { Scale = scale }, LossRule.At(huber, scale));
    }

    private static double Checked(double share) => Require.StrictlyBetween(share, 0, 1, "The winsorized share");

    // The threshold serves as the rule's scale.
    private sealed class ClippingRule(double share, Problem problem) : WeightRule
    {
        private static readonly HuberLoss Clip = new(1);

        private readonly Selector selector = new(problem.Rows);

        public override double Weigh(double[] residuals, double[] weights, bool aboutZero)
        {
            double threshold = selector.Quantile(residuals, 1 - share, centre: 0);
            if (threshold <= problem.Resolution)
            {
                return 0;
            }

            Clip.Weigh(residuals, threshold, weights);
            return threshold;
        }
    }
}
