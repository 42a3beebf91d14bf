namespace RobustRegression;

/// <summary>
/// The MM-estimator, and the default method: Tukey's loss from the S fit, keeping its scale. It withstands up to half
/// the rows being outliers of any kind, and loses little on clean data.
/// </summary>
public sealed record MMEstimator : IterativeEstimator
{
    private const double UsualEfficiency = 0.95;
    private const int FewRows = 50;

    // Only the S fit's scale is kept, and that is flat at its minimum: this gives it to full precision.
    private const double StartPrecision = 1e-7;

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

    internal override IReadOnlyList<CovarianceKind> Formulas => TukeyFit.Formulas;

    internal override bool HasRandomStarts => true;

    internal static TukeyLoss LossFor(double efficiency) =>
        efficiency == UsualEfficiency ? new TukeyLoss(4.685061) : (TukeyLoss)new TukeyLoss().WithEfficiency(efficiency);

    internal override Solution Solve(Problem problem, FitContext context)
    {
        var reweighter = new Reweighter(problem, context.Work);
        Candidate best = RobustStart.Search(problem, (rows, work) => new SRefiner(rows, work), Starts, Seed, context);
        double[] start = [.. best.State];
        var scaleOf = new MScale(problem);
        Outcome first =
            best.Objective <= 0
                ? default
                : reweighter.Run(
                    start,
                    SRefiner.RuleFor(scaleOf),
                    new Stopping(Stopping.DefaultRounds, StartPrecision)
                );
        double scale = first.Scale == 0 ? 0 : scaleOf.Of(reweighter.Residuals);
        if (scale == 0)
        {
            return RobustStart.Exact(problem, start, context) with { Objective = null };
        }

        if (problem.Rows < FewRows && context.Covariance == CovarianceKind.Sandwich)
        {
            context.Notes.Add(
                $"With fewer than {FewRows} rows, these intervals tend to be a little short. "
                    + "--covariance bootstrap is safer."
            );
        }

        TukeyLoss loss = LossFor(Efficiency);
        LossRule rule = TukeyFit.RuleAt(loss, scale);
        Solution solution = Reweight(reweighter, start, rule, context) with
        {
            ScaleCoefficients = start,
            WeightsFrom = Replay(problem, () => TukeyFit.RuleAt(loss, scale)),
        };
        return TukeyFit.Complete(solution, problem, reweighter.Solver, loss, context);
    }

    internal override double[][]? Resample(Problem problem, Solution solution, FitContext context) =>
        TukeyFit.Inference(solution, problem, LossFor(Efficiency), context).FastBootstrap(BootstrapSamples, Seed);
}
