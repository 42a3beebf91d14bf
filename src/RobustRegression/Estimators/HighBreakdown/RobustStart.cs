namespace RobustRegression;

/// <summary>Runs the subset search for the high-breakdown estimators, and builds their exact fits.</summary>
internal static class RobustStart
{
    public static int? RequireStarts(int? starts) =>
        starts is { } count ? Require.InRange(count, 5, 1_000_000, "The number of starts") : null;

    public static Candidate Search(
        Problem problem,
        Func<Problem, Work, Refiner> createRefiner,
        int? starts,
        int seed,
        FitContext context
    )
    {
        if (problem.Rows < 2 * problem.Width)
        {
            context.Warnings.Add(
                $"With {Phrase.Count(problem.Rows, "row")} for {Phrase.Count(problem.Width, "coefficient")}, "
                    + "outliers can hardly be told "
                    + "from good rows, and the fit may reject good ones. Remove terms, or compare with huber."
            );
        }

        // A thousand resamples cannot each afford the whole search.
        int count = starts ?? SubsetSearch.DefaultStarts(problem);
        Candidate best = new SubsetSearch(createRefiner, seed, context.Work).Run(
            problem,
            context.IsResample ? Math.Max(25, count / 10) : count
        );
        return problem.Levels.Count == 0
            ? best
            : LevelRepair.Apply(problem, best, createRefiner(problem, context.Work), context.Work);
    }

    /// <summary>The fit for a candidate on whose plane most rows lie.</summary>
    public static Solution Exact(Problem problem, double[] onPlane, FitContext context)
    {
        var solver = new WeightedSolver(problem, context.Work);
        double[] coefficients = [.. onPlane];
        double[] residuals = solver.Residuals(coefficients);
        double[] weights = new double[problem.Rows];
        ExactPlane.TrySnap(problem, solver, coefficients, residuals, weights);
        ExactPlane.Mark(problem, residuals, weights);
        var solution = new Solution(coefficients, residuals, 0)
        {
            Weights = weights,
            IsExact = true,
            Objective = 0,
        };
        return LossFit.WithRSquared(solution, problem, context, () => 1);
    }

    /// <summary>The fit for a candidate that gives weight 1 to the best-fitted majority and 0 to the rest.</summary>
    public static Solution Trimmed(Problem problem, Candidate best, double scale, FitContext context)
    {
        double[] residuals = new ResidualPass(problem, context.Work).Residuals(best.State);
        double[] weights = new double[problem.Rows];
        new Trimmer(problem).Keep(residuals, weights);
        var solution = new Solution(best.State, residuals, scale) { Weights = weights, Objective = best.Objective };
        return LossFit.WithRSquared(solution, problem, context, () =>
            1 / Distributions.TrimmedVariance(problem.Majority / (double)problem.Rows)
        );
    }
}
