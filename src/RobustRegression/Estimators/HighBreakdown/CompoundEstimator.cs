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

    internal override IReadOnlyList<CovarianceKind> Formulas => [CovarianceKind.Sandwich];

    internal override bool HasRandomStarts => true;

    internal override Solution Solve(Problem problem, FitContext context) =>
        Solve(problem, LeverageWeights(context), context);

    internal override double[][]? Resample(Problem problem, Solution solution, FitContext context)
    {
        double[] priors = LeverageWeights(context);
        return Bootstrap.OfRows(problem, BootstrapSamples, Seed, context.Work, rows =>
            Solve(rows, rows.AtOwnRows(priors), context.ForResample()).Coefficients
        );
    }

    private double[] LeverageWeights(FitContext context)
    {
        var robust = RobustDistances.Of(context.Design, Seed, context.Work);
        double limit = Distributions.ChiSquaredQuantile(0.95, Math.Max(1, robust.Dimensions));
        return Array.ConvertAll(robust.Distances, distance => Math.Min(1, limit / (distance * distance)));
    }

    private Solution Solve(Problem problem, double[] priors, FitContext context)
    {
        Solution start = new Lts { Seed = Seed, Starts = Starts }.Solve(problem, context with { Covariance = null });
        if (start.IsExact)
        {
            return start with { Objective = null };
        }

        // The step is the regression of σψ on X with the leverage weights, over the mean slope of ψ.
        var rule = new LossRule(Loss, (_, _) => start.Scale) { Priors = priors };
        double[] pulls = new double[problem.Rows];
        double[] coefficients = new double[problem.Width];
        Loss.Weigh(start.Residuals, start.Scale, pulls);
        Vectors.Multiply(pulls, pulls, start.Residuals);
        double meanSlope = Vectors.Sum(rule.PsiPrimes(start.Residuals, start.Scale)) / Vectors.Sum(priors);
        var solver = new WeightedSolver(problem, context.Work);
        solver.Step(priors, pulls, coefficients);
        Vectors.Scale(coefficients, 1 / Math.Max(meanSlope, 0.25), coefficients);
        Vectors.AddScaled(coefficients, 1, start.Coefficients);

        double[] residuals = solver.Residuals(coefficients);
        double[] weights = new double[problem.Rows];
        rule.Weigh(residuals, weights, aboutZero: false);
        return LossFit.Complete(
            new Solution(coefficients, residuals, start.Scale) { Weights = weights, Iterations = 1 },
            problem,
            solver,
            rule,
            context
        );
    }
}
