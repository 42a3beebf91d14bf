namespace RobustRegression;

/// <summary>The S-estimator: minimises a robust scale of the residuals. It has a 50% breakdown point and 29% efficiency.</summary>
public sealed record SEstimator : IterativeEstimator
{
    /// <inheritdoc/>
    public override string Name => "s";

    /// <inheritdoc cref="Lms.Starts"/>
    public int? Starts
    {
        get;
        init => field = RobustStart.RequireStarts(value);
    }

    internal override string Description => "S-estimator (50% breakdown)";

    internal override IReadOnlyList<CovarianceKind> Formulas => TukeyFit.Formulas;

    internal override bool HasRandomStarts => true;

    internal override Solution Solve(Problem problem, FitContext context)
    {
        var reweighter = new Reweighter(problem, context.Work);
        Candidate best = RobustStart.Search(problem, (rows, work) => new SRefiner(rows, work), Starts, Seed, context);
        var scale = new MScale(problem);
        Solution? solution =
            best.Objective <= 0 ? null : Reweight(reweighter, best.State, SRefiner.RuleFor(scale), context);
        if (solution is null || solution.IsExact)
        {
            return RobustStart.Exact(problem, solution?.Coefficients ?? best.State, context);
        }

        double minimum = scale.Of(solution.Residuals);
        solution = solution with
        {
            Scale = minimum,
            Objective = minimum,
            ScaleCoefficients = solution.Coefficients,
            WeightsFrom = Replay(problem, () => SRefiner.RuleFor(new MScale(problem))),
        };
        return TukeyFit.Complete(solution, problem, reweighter.Solver, MScale.Loss, context);
    }

    internal override double[][]? Resample(Problem problem, Solution solution, FitContext context) =>
        TukeyFit.Inference(solution, problem, MScale.Loss, context).FastBootstrap(BootstrapSamples, Seed);
}
