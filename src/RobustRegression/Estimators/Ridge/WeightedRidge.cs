namespace RobustRegression;

/// <summary>WRID: (X′WX + kI)⁻¹X′Wy, with weights 1/|r| from the LAV fit.</summary>
public sealed record WeightedRidge : RidgeEstimator
{
    /// <inheritdoc/>
    public override string Name => "wrid";

    internal override string Description => $"Weighted ridge regression ({Settings})";

    internal override Solution Solve(Problem problem, FitContext context)
    {
        context.Notes.Add(
            "wrid's weights carry the response's unit, so its shrinkage changes with that unit. mm-ridge's does not."
        );

        // Rows that LAV fits exactly would get infinite weight, so they take the largest among the others.
        double[] residuals = new Lav().Solve(problem, context.ForStart()).Residuals;
        double least = residuals
            .Where((r, i) => !ExactPlane.Holds(problem, i, r))
            .Select(Math.Abs)
            .DefaultIfEmpty(1)
            .Min();
        double[] weights = Array.ConvertAll(residuals, residual => 1 / Math.Max(Math.Abs(residual), least));
        return Shrink(problem, Ols.LeastSquares(problem, context.ForStart()), weights, context);
    }
}
