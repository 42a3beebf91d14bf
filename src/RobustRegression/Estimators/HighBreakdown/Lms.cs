namespace RobustRegression;

/// <summary>Least median of squares: minimises the m-th smallest r², with m = ⌊(n + q + 1)/2⌋. Very robust, and very imprecise.</summary>
public sealed record Lms : Estimator
{
    /// <inheritdoc/>
    public override string Name => "lms";

    /// <summary>The number of random starts; null chooses it from the size of the model.</summary>
    public int? Starts
    {
        get;
        init => field = RobustStart.RequireStarts(value);
    }

    internal override string Description => "Least median of squares";

    internal override bool HasRandomStarts => true;

    internal override Solution Solve(Problem problem, FitContext context)
    {
        Candidate best = RobustStart.Search(problem, (rows, work) => new LmsRefiner(rows, work), Starts, Seed, context);
        if (best.Objective <= 0)
        {
            return RobustStart.Exact(problem, best.State, context);
        }

        context.Notes.Add(
            "lms has no formula for standard errors, and the bootstrap gives only rough ones. mm has them."
        );
        double normalEdge = Distributions.NormalQuantile(0.5 + problem.Majority / (2.0 * (problem.Rows + 1)));
        return RobustStart.Trimmed(
            problem,
            best,
            Math.Sqrt(best.Objective) / normalEdge * SmallSample.LmsScale(problem.Rows, problem.Width),
            context
        );
    }
}
