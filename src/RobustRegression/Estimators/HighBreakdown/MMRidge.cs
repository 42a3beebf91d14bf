namespace RobustRegression;

/// <summary>
/// MM with a ridge penalty on slopes scaled by each predictor's MAD, after Maronna (2011): for outliers and collinearity
/// together. The estimate is biased, so there are no p-values or intervals.
/// </summary>
public sealed record MMRidge : IterativeEstimator
{
    // The grid of k/n runs in fifths of a decade, up to 10 and usually from 1e-6.
    private const int PointsPerDecade = 5;
    private const int LastPoint = 5;
    private const int UsualFirstPoint = -30;
    private const int LowestPoint = -200;

    /// <inheritdoc/>
    public override string Name => "mm-ridge";

    /// <summary>The ridge constant; null chooses it by robust leave-one-out cross-validation.</summary>
    public double? K
    {
        get;
        init => field = value is { } k ? Require.NotNegative(k, "The ridge constant k") : null;
    }

    /// <inheritdoc cref="MMEstimator.Efficiency"/>
    public double Efficiency
    {
        get;
        init => field = new MMEstimator { Efficiency = value }.Efficiency;
    } = new MMEstimator().Efficiency;

    /// <inheritdoc cref="Lms.Starts"/>
    public int? Starts
    {
        get;
        init => field = RobustStart.RequireStarts(value);
    }

    internal override string Description => K is null ? "MM-ridge (k by robust cross-validation)" : "MM-ridge";

    internal override Traits Traits => Traits.HighBreakdown | Traits.Biased;

    internal override Type EquationType => typeof(Equations);

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            .. MMEstimator.EfficiencySetters(efficiency => this with { Efficiency = efficiency }),
            Setter.Of(Settings.Starts, starts => this with { Starts = starts }),
            Setter.Of(
                Settings.K,
                k =>
                    k.Rule is null or "cv"
                        ? this with
                        {
                            K = k.Number,
                        }
                        : throw new UnsuitableValueException("a number or cv")
            ),
        ];

    internal override Design Adapt(Design design) => RidgePenalty.Robust.Share(design);

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        Estimate start = model.Fit(new MMEstimator { Starts = Starts, Efficiency = Efficiency });
        if (start.IsExact)
        {
            return start.With(new Shrinkage(0));
        }

        Loss loss = MMEstimator.LossFor(Efficiency);
        LossRule CreateRule() => LossRule.At(loss, start.Scale);

        Penalty penalty = RidgePenalty.Robust.On(model.Problem, model.Design);
        (double k, double[] near) = K is { } given
            ? (given, start.Working)
            : CrossValidate(model.Problem, start, CreateRule(), penalty, model.Work);
        return ReweightedFits
            .Run(model, CreateRule(), CreateRule, near, penalty with { K = k })
            .With(new Shrinkage(k))
            .WithNote(RidgeEstimator.BiasNote)
            .WithRobustRSquared(() => Determination.InflationOf(loss));
    }

    // Walks k upwards, each fit starting from the last, and scores the loss of the residuals r/(1 − h) that leaving each
    // row out would roughly give.
    private static (double K, double[] Coefficients) CrossValidate(
        Problem problem,
        Estimate start,
        LossRule rule,
        Penalty penalty,
        Work work
    )
    {
        var reweighter = new Reweighter(problem, work);
        var leveragePass = new LeveragePass(problem, work);
        double[] coefficients = [.. start.Working];
        double[] leverages = new double[problem.Rows];
        (double Score, double K, double[] Coefficients) best = (double.PositiveInfinity, 0, start.Working);

        // On precise data even a tiny k moves the fit by many scales, so the grid starts well below the noise-to-signal ratio.
        double noiseToSignal = start.Scale * start.Scale / penalty.Size(start.Working) / problem.Rows;
        int first = (int)Math.Clamp(PointsPerDecade * Math.Log10(noiseToSignal / 100), LowestPoint, UsualFirstPoint);
        for (int point = first; point <= LastPoint; point++)
        {
            work.Report("Cross-validating k", (point - first) / (double)(LastPoint - first));
            double k = problem.Rows * Math.Pow(10, point / (double)PointsPerDecade);
            reweighter.Run(coefficients, rule, new Stopping(100, Precision: 1e-5), penalty: penalty with { K = k });
            leveragePass.Run(reweighter.Solver.Factor.Lower, leverages);
            double score = 0;
            for (int i = 0; i < leverages.Length; i++)
            {
                double room = Math.Max(1e-9, 1 - reweighter.Weights[i] * leverages[i]);
                score += rule.Loss.Rho(reweighter.Residuals[i] / (room * start.Scale));
            }

            best = score < best.Score ? (score, k, [.. coefficients]) : best;
        }

        return (best.K, best.Coefficients);
    }
}
