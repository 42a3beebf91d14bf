namespace RobustRegression;

/// <summary>Least trimmed squares: minimises the sum of the m smallest r², with m = ⌊(n + q + 1)/2⌋.</summary>
public sealed record Lts : Estimator
{
    /// <inheritdoc/>
    public override string Name => "lts";

    /// <summary>Whether to finish with least squares on the rows within 2.5 scales, which is far more precise.</summary>
    public bool Reweight { get; init; } = true;

    /// <inheritdoc cref="Lms.Starts"/>
    public int? Starts
    {
        get;
        init => field = RobustStart.RequireStarts(value);
    }

    internal override string Description => Reweight ? "Least trimmed squares, reweighted" : "Least trimmed squares";

    internal override IReadOnlyList<CovarianceKind> Formulas => Reweight ? [CovarianceKind.Classical] : [];

    internal override bool HasRandomStarts => true;

    internal override Solution Solve(Problem problem, FitContext context)
    {
        Candidate best = RobustStart.Search(problem, (rows, work) => new LtsRefiner(rows, work), Starts, Seed, context);
        if (best.Objective <= 0)
        {
            return RobustStart.Exact(problem, best.State, context);
        }

        double variance =
            best.Objective / problem.Majority / Distributions.TrimmedVariance(problem.Majority / (double)problem.Rows);
        Solution raw = RobustStart.Trimmed(
            problem,
            best,
            Math.Sqrt(variance) * SmallSample.LtsScale(problem.Rows, problem.Width),
            context
        );
        return Reweight ? Refit(problem, raw, context) : raw;
    }

    private static Solution Refit(Problem problem, Solution raw, FitContext context)
    {
        double[] weights = Vectors.Scratch(problem.Rows);
        int kept = Trimmer.KeepUpTo(RegressionFit.OutlierCutoff * raw.Scale, raw.Residuals, weights);
        double[] coefficients = [.. raw.Coefficients];
        double[] step = new double[problem.Width];
        var solver = new WeightedSolver(problem, context.Work);
        solver.Step(weights, raw.Residuals, step);
        Vectors.AddScaled(coefficients, 1, step);

        double[] residuals = solver.Residuals(coefficients);
        double inflation =
            1 / Distributions.TrimmedVariance(1 - Distributions.NormalTwoSided(RegressionFit.OutlierCutoff));
        double variance = inflation * Vectors.SumOfSquares(residuals, weights) / Math.Max(1, kept - problem.Width);
        if (context.Covariance is not null)
        {
            context.Notes.Add(
                "These standard errors treat the kept rows as given, so they run small: "
                    + "by a tenth, or more with few rows."
            );
        }

        var solution = new Solution(coefficients, residuals, Math.Sqrt(variance))
        {
            Weights = weights,
            Objective = raw.Objective,
            Covariance =
                context.Covariance is null || !solver.Factor.IsFullRank
                    ? null
                    : Matrices.Scale(solver.Factor.Inverse(), variance),
        };
        return LossFit.WithRSquared(solution, problem, context, () => inflation);
    }
}
