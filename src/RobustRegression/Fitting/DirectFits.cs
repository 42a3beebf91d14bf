namespace RobustRegression;

/// <summary>The estimates that take no rounds.</summary>
internal static class DirectFits
{
    /// <param name="model">The model.</param>
    /// <param name="rows">Its rows, perhaps transformed so that their errors are alike.</param>
    /// <param name="knownScale">The scale, if it is not to be estimated.</param>
    public static Estimate LeastSquares(Model model, Problem rows, double? knownScale = null)
    {
        var solver = new WeightedSolver(rows, model.Work);
        double[] residuals = Vectors.Scratch(rows.Rows);
        double[] coefficients = solver.Solve(null, residuals);
        if (!solver.Factor.IsFullRank)
        {
            throw new RegressionException(
                "A few rows so outweigh the rest that least squares cannot determine every term. Look for extreme "
                    + $"weights, or fill values such as 1e30 and list them under {model.Word(Settings.MissingValues)}."
            );
        }

        double scale = knownScale ?? Math.Sqrt(Vectors.SumOfSquares(residuals) / rows.DegreesOfFreedom);
        scale = knownScale is null && scale <= rows.Resolution ? 0 : scale;
        bool hasIntercept = model.Design.HasIntercept;
        return new Estimate(model, coefficients, residuals, scale)
        {
            Equations = new LeastSquaresEquations(rows, residuals, scale),
            Extras = [new Explained(() => Determination.Of(rows, hasIntercept, residuals), IsRobust: false)],
        };
    }

    public static Estimate Weighted(Model model, double[] weights)
    {
        Problem problem = model.Problem;
        Require.NotNegative(weights.Min(), "The least weight");
        var solver = new WeightedSolver(problem, model.Work);
        double[] residuals = Vectors.Scratch(problem.Rows);
        double[] coefficients = solver.Solve(weights, residuals);
        if (!solver.Factor.IsFullRank)
        {
            throw new RegressionException(
                "The rows that have any weight do not determine every coefficient. Give more of them weight."
            );
        }

        double scale = ScaleRule.MadZero.For(problem)(residuals, aboutZero: true);
        var equations = new WeightedEquations(problem, residuals, scale, weights, () => weights)
        {
            Caveat = "These standard errors take the weights as given. If those came from residuals, "
                + $"use {model.Word(CovarianceRule.Use(CovarianceKind.Bootstrap))}.",
        };
        return new Estimate(model, coefficients, residuals, scale)
        {
            RowWeights = weights,
            Equations = scale > 0 ? equations : null,
        }.WithRobustRSquared(() => 1);
    }

    public static Estimate At(Model model, double[] coefficients)
    {
        double[] residuals = new ResidualPass(model.Problem, model.Work).Residuals(coefficients);
        double scale = ScaleRule.MadZero.For(model.Problem)(residuals, aboutZero: true);
        return new Estimate(model, coefficients, residuals, scale) { Traits = Traits.Weightless };
    }

    /// <summary>The fit through most rows, from coefficients that lie on their plane but for rounding.</summary>
    public static Estimate Exact(Model model, double[] onPlane)
    {
        Problem problem = model.Problem;
        var solver = new WeightedSolver(problem, model.Work);
        double[] coefficients = [.. onPlane];
        double[] residuals = solver.Residuals(coefficients);
        double[] weights = new double[problem.Rows];
        ExactPlane.TrySnap(problem, solver, coefficients, residuals, weights);
        ExactPlane.Mark(problem, residuals, weights);
        return new Estimate(model, coefficients, residuals, 0) { RowWeights = weights }.WithRobustRSquared(() => 1);
    }

    /// <summary>What any further step makes of an exact start: the same plane, without the start's own results.</summary>
    public static Estimate Exact(Model model, Estimate start)
    {
        double[] weights = new double[model.Problem.Rows];
        ExactPlane.Mark(model.Problem, start.RowResiduals, weights);
        return new Estimate(model, start.Working, start.RowResiduals, 0)
        {
            RowWeights = weights,
            Traits = start.Traits & Traits.HighBreakdown,
        }.WithRobustRSquared(() => 1);
    }
}
