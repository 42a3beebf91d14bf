namespace RobustRegression;

/// <summary>
/// The MM-estimator, and the default method: Tukey's loss from the S fit, keeping its scale. It withstands up to half
/// the rows being outliers of any kind, and loses little on clean data.
/// </summary>
public sealed record MMEstimator : IterativeEstimator
{
    private const double UsualEfficiency = 0.95;

    /// <inheritdoc/>
    public override string Name => "mm";

    /// <summary>The efficiency on clean normal data, from 0.29 (the S fit's) to below 1. A lower one resists outliers better.</summary>
    public double Efficiency
    {
        get;
        init => field = Require.StrictlyBetween(value, 0.2868, 1, "The efficiency");
    } = UsualEfficiency;

    /// <inheritdoc cref="Lms.Starts"/>
    public int? Starts
    {
        get;
        init => field = RobustStart.RequireStarts(value);
    }

    internal override string Description => $"MM-estimator ({Phrase.Number(100 * Efficiency, 3)}% efficiency)";

    internal override Traits Traits => Traits.HighBreakdown;

    internal override Type EquationType => typeof(TwoStageEquations);

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            .. EfficiencySetters(efficiency => this with { Efficiency = efficiency }),
            Setter.Of(Settings.Starts, starts => this with { Starts = starts }),
        ];

    internal static Loss LossFor(double efficiency) =>
        efficiency == UsualEfficiency ? new TukeyLoss(4.685061) : new TukeyLoss().WithEfficiency(efficiency);

    /// <summary>Tukey's constant and the efficiency say the same, so either may be given.</summary>
    internal static IEnumerable<Setter> EfficiencySetters(Func<double, Estimator> withEfficiency)
    {
        static double EfficiencyAt(double constant) =>
            new TukeyLoss(Require.StrictlyBetween(constant, MScale.Loss.C, 100, "The tuning constant of mm")).Efficiency();

        return
        [
            Setter.Of(Settings.Efficiency, withEfficiency),
            Setter.Of(Settings.Tuning, constants => withEfficiency(EfficiencyAt(Loss.OnlyConstant(constants)))),
        ];
    }

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        Estimate s = model.Fit(new SEstimator { Starts = Starts, IsOnlyForScale = true });
        return model.ReweightAtScaleOf(s, LossFor(Efficiency));
    }
}
