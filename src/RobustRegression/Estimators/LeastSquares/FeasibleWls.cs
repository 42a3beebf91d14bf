namespace RobustRegression;

/// <summary>Weighted least squares with unknown variances: estimate them from the residuals, refit, and repeat.</summary>
public sealed record FeasibleWls : IterativeEstimator
{
    /// <inheritdoc/>
    public override string Name => "fwls";

    /// <summary>How the variances are estimated.</summary>
    public VarianceModel Variance { get; init; } = VarianceModel.AbsoluteResiduals();

    internal override string Description => $"Least squares with estimated weights, {Variance}";

    internal override IReadOnlyList<CovarianceKind> Formulas => Ols.LeastSquaresFormulas;

    internal override IEnumerable<string> ExtraColumns => Variance.Columns;

    internal override Solution Solve(Problem problem, FitContext context)
    {
        var rule = new VarianceRule(Variance, problem, context);
        Solution reweighted = Reweight(new Reweighter(problem, context.Work), null, rule, context) with
        {
            WeightsFrom = Replay(problem, () => new VarianceRule(Variance, problem, context)),
        };
        if (reweighted is not { IsExact: false, Weights: { } weights })
        {
            return reweighted;
        }

        if (rule.Floored > 0)
        {
            context.Warnings.Add(
                $"The fitted standard deviation was zero, negative or tiny in {Phrase.Count(rule.Floored, "row")}, "
                    + "and was raised to a tenth "
                    + "of the typical one. Try another variance model, or transform the response."
            );
        }

        Solution final = Ols.LeastSquares(problem.MultiplyRows(Array.ConvertAll(weights, Math.Sqrt)), context);
        return reweighted with
        {
            Residuals = final.Residuals,
            Scale = final.Scale,
            Covariance = final.Covariance,
            RSquared = final.RSquared,
            ErrorVariances = (rows, fitted) => Vectors.Scaled(rule.Predict(rows, fitted), final.Scale * final.Scale),
        };
    }
}
