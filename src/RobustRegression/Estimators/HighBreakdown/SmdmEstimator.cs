namespace RobustRegression;

/// <summary>
/// The SMDM-estimator of Koller and Stahel (2011): an S fit, an M step, a design-adaptive scale, and an M step at that
/// scale. It has MM's breakdown point, and unlike MM it stays efficient with few rows to a coefficient.
/// </summary>
public sealed record SmdmEstimator : IterativeEstimator
{
    // A 50% breakdown point for the first, and 95% efficiency for the second.
    private static readonly LqqLoss ScaleLoss = new(0.4015457, 0.2676971);
    private static readonly LqqLoss Loss = new(1.4734061, 0.9822707);

    /// <inheritdoc/>
    public override string Name => "smdm";

    /// <inheritdoc cref="Lms.Starts"/>
    public int? Starts
    {
        get;
        init => field = RobustStart.RequireStarts(value);
    }

    internal static Remedy Use { get; } = new(Settings.Method, "smdm", "new SmdmEstimator()");

    internal override string Description => "SMDM-estimator";

    internal override Traits Traits => Traits.HighBreakdown;

    internal override Type EquationType => typeof(LossEquations);

    internal override IEnumerable<Setter> Setters =>
        [.. base.Setters, Setter.Of(Settings.Starts, starts => this with { Starts = starts })];

    internal override Chance? ChanceFor(Func<DesignShape> shape) => FittedChances.OfSmdm(shape());

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        Estimate s = model.Fit(
            new SEstimator
            {
                Starts = Starts,
                ScaleLoss = ScaleLoss,
                IsOnlyForScale = true,
            }
        );
        Estimate m = model.ReweightAtScaleOf(s, Loss);
        if (m is not { IsExact: false, RowWeights: { } weights })
        {
            return m;
        }

        double scale = DesignAdaptiveScale.Of(model.Problem, m.RowResiduals, weights, Loss, model.Work);
        Estimate smdm = model.ReweightAtScaleOf(m with { Scale = scale }, Loss) with
        {
            Prefers = CovarianceKind.Adjusted,
        };
        return TakenBack(model, s, smdm) is { } warning ? smdm.WithWarning(warning) : smdm;
    }

    // This loss lets go only at eight scales, so a group of leverage points that the start rejected can draw the fit back.
    private static string? TakenBack(Model model, Estimate start, Estimate end)
    {
        if (model.IsResample || start.Outliers().Except(end.Outliers()).Count() < 2)
        {
            return null;
        }

        ClearRows clear = new OutlierTest(model.Problem, start.RowResiduals, model.Work).Run(start.Outliers());
        int[] rows = [.. clear.Positions.Except(end.Outliers()).Select(model.Design.Frame.Rows.NumberAt)];
        return rows.Length < 2
            ? null
            : $"The high-breakdown start found {Phrase.Rows(rows)} to be clear outliers, but they drew this fit back "
                + "to them. Compare it with mm.";
    }
}
