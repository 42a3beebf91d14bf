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

    internal override IReadOnlyList<CovarianceKind> Formulas => LossFit.Formulas;

    internal override Solution Solve(Problem problem, FitContext context)
    {
        LossRule CreateRule() => new(Loss, Scale.For(problem));

        var reweighter = new Reweighter(problem, context.Work);
        LossRule rule = CreateRule();
        Solution solution = Reweight(reweighter, null, rule, context) with
        {
            WeightsFrom = Replay(problem, CreateRule),
        };
        return LossFit.Complete(solution, problem, reweighter.Solver, rule, context);
    }
}
