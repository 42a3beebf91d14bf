namespace RobustRegression;

/// <summary>Weighted least squares, from precision weights in the options or from known variances.</summary>
public sealed record Wls : Estimator
{
    /// <inheritdoc/>
    public override string Name => "wls";

    /// <summary>Each row's known error variance. The scale is then 1 and the covariance is (X′WX)⁻¹, unscaled.</summary>
    public IReadOnlyList<double>? Variances
    {
        get;
        init => field = value is null ? null : [.. value];
    }

    internal override string Description => "Weighted least squares";

    internal override Traits Traits => Traits.LeastSquares;

    internal override Type EquationType => typeof(LeastSquaresEquations);

    internal override bool HasOwnWeights => Variances is not null;

    internal override FitOptions Prepare(FitOptions options)
    {
        if (Variances is null)
        {
            return options;
        }

        if (options is not { Weights: null, WeightColumn: null })
        {
            throw new RegressionException("Both variances and weights are given. Give only one.");
        }

        static double WeightOf(double variance, int index) =>
            double.IsNaN(variance) ? variance : 1 / Require.Positive(variance, $"The variance of row {index + 1}");

        return options with
        {
            Weights = [.. Variances.Select(WeightOf)],
        };
    }

    /// <inheritdoc/>
    protected override Estimate Solve(Model model) =>
        model.Design.Frame.Weights is null
            ? throw new RegressionException(
                $"wls needs weights. Name their column with {model.Word(Settings.Weights)}, or let fwls estimate them."
            )
            : DirectFits.LeastSquares(model, model.Problem, knownScale: Variances is null ? null : 1);
}
