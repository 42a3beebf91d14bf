namespace RobustRegression;

/// <summary>Weighted least squares with unknown variances: estimate them from the residuals, refit, and repeat.</summary>
public sealed record FeasibleWls : IterativeEstimator
{
    /// <inheritdoc/>
    public override string Name => "fwls";

    /// <summary>How the variances are estimated.</summary>
    public VarianceModel Variance { get; init; } = VarianceModel.AbsoluteResiduals();

    internal static Setting<VarianceModel> VarianceSetting { get; } = new(nameof(Variance));

    internal override string Description => $"Least squares with estimated weights, {Variance}";

    internal override Traits Traits => Traits.UnscaledWeights;

    internal override Type EquationType => typeof(LeastSquaresEquations);

    internal override IEnumerable<Setter> Setters =>
        [.. base.Setters, Setter.Of(VarianceSetting, variance => this with { Variance = variance })];

    internal override IEnumerable<string> ExtraColumns => Variance.Columns;

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        var rule = new VarianceRule(Variance, model);
        Estimate reweighted = ReweightedFits.Run(model, rule, () => new VarianceRule(Variance, model));
        if (reweighted is not { IsExact: false, RowWeights: { } weights })
        {
            return reweighted;
        }

        if (rule.Floored > 0)
        {
            reweighted = reweighted.WithWarning(
                $"The fitted standard deviation was zero, negative or tiny in {Phrase.Count(rule.Floored, "row")}, "
                    + "and was raised to a tenth of the typical one. "
                    + "Try another variance model, or transform the response."
            );
        }

        Estimate final = DirectFits.LeastSquares(
            model,
            model.Problem.MultiplyRows(Array.ConvertAll(weights, Math.Sqrt))
        );
        double variance = final.Scale * final.Scale;
        var errors = new NewRowErrors((rows, fitted) => Vectors.Scaled(rule.Predict(rows, fitted), variance));
        return reweighted with
        {
            RowResiduals = final.RowResiduals,
            Scale = final.Scale,
            Equations = final.Equations,
            Extras = [errors, .. final.Extras, .. reweighted.Extras],
        };
    }
}
