namespace RobustRegression;

/// <summary>How a bounded-influence estimator takes leverage into account.</summary>
public enum LeverageForm
{
    /// <summary>The loss sees r·√h/(σ(1 − h)), a robust DFFITS, so only leverage with a large residual is discounted.</summary>
    Schweppe,

    /// <summary>Each weight is multiplied by √(1 − h), so all leverage is discounted.</summary>
    Mallows,
}

/// <summary>A generalised M-estimator, which also limits the pull of a single row with outlying predictors.</summary>
/// <param name="Loss">The loss. In Schweppe's form its constant is multiplied by Walker's √(2nq)/(n − 2q).</param>
public sealed record BoundedInfluence(Loss Loss) : IterativeEstimator
{
    /// <inheritdoc/>
    public override string Name => (Form == LeverageForm.Mallows ? "mallows-" : "bi-") + Loss.Name;

    /// <summary>How leverage enters the weights.</summary>
    public LeverageForm Form { get; init; } = LeverageForm.Schweppe;

    /// <summary>Where σ comes from in each round.</summary>
    public ScaleRule Scale { get; init; } = ScaleRule.Mad;

    internal override string Description => $"Bounded influence, {Form} form ({Loss.Describe()})";

    internal override Type EquationType => typeof(WeightedEquations);

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            .. Setter.OfLoss(Loss, loss => this with { Loss = loss }),
            Setter.Of(ScaleRule.Setting, scale => this with { Scale = scale }),
        ];

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        Problem problem = model.Problem;
        int n = problem.Rows;
        int q = problem.Width;
        if (Form == LeverageForm.Schweppe && n <= 2 * q)
        {
            throw new RegressionException(
                $"{Name} needs more than twice as many rows as coefficients, and there are {n} rows for {q}. "
                    + "Remove terms, or use mm."
            );
        }

        // A row of leverage 1 is fitted exactly whatever its weight, so it keeps weight 1.
        double walker = Math.Sqrt(2.0 * n * q) / (n - 2 * q);
        double MallowsPrior(double h) => h == 1 ? 1 : Math.Sqrt(1 - h);
        double SchweppeFactor(double h) => h == 1 ? 0 : Math.Sqrt(h) / ((1 - h) * walker);

        double[] leverages = new WeightedSolver(problem, model.Work).Leverages();
        double[]? priors = Form == LeverageForm.Mallows ? Array.ConvertAll(leverages, MallowsPrior) : null;
        double[]? factors = Form == LeverageForm.Schweppe ? Array.ConvertAll(leverages, SchweppeFactor) : null;
        LossRule CreateRule() => new(Loss, Scale.For(problem)) { Priors = priors, Factors = factors };

        return ReweightedFits.ByLoss(model, CreateRule, start: null);
    }
}
