namespace RobustRegression;

/// <summary>Completes an S or MM fit with its covariance.</summary>
internal static class TukeyFit
{
    public static IReadOnlyList<CovarianceKind> Formulas { get; } =
    [CovarianceKind.Sandwich, CovarianceKind.H1, CovarianceKind.Asymptotic, CovarianceKind.Wls];

    public static LossRule RuleAt(TukeyLoss loss, double scale) => new(loss, (_, _) => scale);

    public static MMInference Inference(Solution solution, Problem problem, TukeyLoss loss, FitContext context)
    {
        double[] startResiduals = new ResidualPass(problem, context.Work).Residuals(
            solution.ScaleCoefficients ?? solution.Coefficients
        );
        return new MMInference(problem, loss, solution.Residuals, startResiduals, solution.Scale, context.Work);
    }

    public static Solution Complete(
        Solution solution,
        Problem problem,
        WeightedSolver solver,
        TukeyLoss loss,
        FitContext context
    )
    {
        LossRule rule = RuleAt(loss, solution.Scale);
        if (context.Covariance != CovarianceKind.Sandwich)
        {
            return LossFit.Complete(solution, problem, solver, rule, context);
        }

        double[][]? covariance = Inference(solution, problem, loss, context).Sandwich();
        if (
            covariance is not null
            && Matrices.Diagonal(Matrices.Sandwich(context.Design.Transform, covariance)).All(variance => variance > 0)
        )
        {
            return LossFit.Complete(solution, problem, solver, rule, context with { Covariance = null }) with
            {
                Covariance = covariance,
            };
        }

        context.Warnings.Add(
            "The sandwich formula gave a variance that is not positive, as it can with few rows, "
                + "so the standard errors are h1's. "
                + "Compare them with --covariance bootstrap."
        );
        return LossFit.Complete(solution, problem, solver, rule, context with { Covariance = CovarianceKind.H1 }) with
        {
            CovarianceUsed = CovarianceKind.H1,
        };
    }
}
