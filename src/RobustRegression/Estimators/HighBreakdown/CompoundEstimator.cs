namespace RobustRegression;

/// <summary>
/// The compound estimator of Simpson, Ruppert and Carroll (1992): one Mallows scoring step from reweighted LTS, with
/// leverage weights min(1, χ²₀.₉₅/d²) from robust distances.
/// </summary>
public sealed record CompoundEstimator : Estimator
{
    /// <inheritdoc/>
    public override string Name => "compound";

    /// <summary>The loss of the one step.</summary>
    public Loss Loss { get; init; } = new HampelLoss();

    /// <inheritdoc cref="Lms.Starts"/>
    public int? Starts
    {
        get;
        init => field = RobustStart.RequireStarts(value);
    }

    internal override string Description => $"Compound estimator ({Loss.Describe()})";

    internal override Traits Traits => Traits.HighBreakdown;

    internal override Type EquationType => typeof(WeightedEquations);

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            .. Setter.OfLoss(Loss, loss => this with { Loss = loss }),
            Setter.Of(Settings.Starts, starts => this with { Starts = starts }),
        ];

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        Estimate start = model.Fit(new Lts { Starts = Starts });
        return start.IsExact ? DirectFits.Exact(model, start) : Step(model, start, LeverageWeights(model));
    }

    private static double[] LeverageWeights(Model model)
    {
        RobustDistances robust = model.Session.Distances(model.Seed);
        double limit = Distributions.ChiSquaredQuantile(0.95, Math.Max(1, robust.Dimensions));
        return Array.ConvertAll(
            model.Problem.AtOwnRows(robust.Distances),
            distance => Math.Min(1, limit / (distance * distance))
        );
    }

    // The step is the regression of σψ on X with the leverage weights, over the mean slope of ψ.
    private Estimate Step(Model model, Estimate start, double[] priors)
    {
        Problem problem = model.Problem;
        var rule = new LossRule(Loss, (_, _) => start.Scale) { Priors = priors };
        double[] pulls = new double[problem.Rows];
        double[] coefficients = new double[problem.Width];
        Loss.Weigh(start.RowResiduals, start.Scale, pulls);
        Vectors.Multiply(pulls, pulls, start.RowResiduals);
        double meanSlope = Vectors.Sum(rule.PsiPrimes(start.RowResiduals, start.Scale)) / Vectors.Sum(priors);
        var solver = new WeightedSolver(problem, model.Work);
        solver.Step(priors, pulls, coefficients);
        Vectors.Scale(coefficients, 1 / Math.Max(meanSlope, 0.25), coefficients);
        Vectors.AddScaled(coefficients, 1, start.Working);

        double[] residuals = solver.Residuals(coefficients);
        double[] weights = new double[problem.Rows];
        rule.Weigh(residuals, weights, aboutZero: false);
        var estimate = new Estimate(model, coefficients, residuals, start.Scale)
        {
            RowWeights = weights,
            Iterations = 1,
        };
        return ReweightedFits.WithEquations(estimate, rule);
    }
}
