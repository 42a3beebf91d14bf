namespace RobustRegression;

/// <summary>Completes a fit that was reweighted by a loss, with its covariance and its robust R².</summary>
internal static class LossFit
{
    public static IReadOnlyList<CovarianceKind> Formulas { get; } =
    [CovarianceKind.H1, CovarianceKind.Asymptotic, CovarianceKind.Wls, CovarianceKind.Sandwich];

    public static Solution Complete(
        Solution solution,
        Problem problem,
        WeightedSolver solver,
        LossRule rule,
        FitContext context
    )
    {
        Solution described = WithRSquared(solution, problem, context, () =>
            rule.Factors is null ? Determination.InflationOf(rule.Loss) : 1
        );
        if (
            context.Covariance is not { } kind
            || solution is not { IsExact: false, Weights: { } weights }
            || !solver.Factor.IsFullRank
        )
        {
            return described;
        }

        double[] slopes = rule.PsiPrimes(solution.Residuals, solution.Scale);
        return described with
        {
            Covariance = new MCovariance(problem, solver, solution.Residuals, weights, slopes).Of(kind),
        };
    }

    public static Solution WithRSquared(Solution solution, Problem problem, FitContext context, Func<double> inflation)
    {
        bool hasIntercept = context.Design.HasIntercept;
        return solution with
        {
            RSquared = () => Determination.Of(problem, hasIntercept, solution.Residuals, solution.Weights, inflation()),
            IsRSquaredRobust = true,
        };
    }
}
