namespace RobustRegression.Workbench;

/// <summary>One finding of a diagnosis, and the command that deals with it.</summary>
internal sealed record Advice(string Finding, string Text, string Command)
{
    public const double MostInflation = 10;

    // Unequal variance itself makes moderate outliers, so only rows beyond this are left out of its test.
    private const double GrossOutlier = 6;

    private const int CountedPerCoefficient = 10;

    /// <summary>The findings, the gravest first. They rest on the robust fit, since outliers fake and hide the others.</summary>
    public static List<Advice> From(Diagnosis diagnosis, CommandTemplate command)
    {
        OutlierMap map = diagnosis.OutlierMap;
        RegressionFit robust = map.Fit;
        IReadOnlyList<double> u = robust.StandardizedResiduals;
        bool seemsBadLeverage = IsBeyondChance(map, u, RowClass.BadLeverage);
        bool IsGross(int i) =>
            Math.Abs(u[i]) > GrossOutlier || (seemsBadLeverage && map.Classes[i] == RowClass.BadLeverage);
        double[] ordinary = Vectors.Tabulate(u.Count, i => IsGross(i) ? 0.0 : 1);
        double? unequalP = VarianceTest
            .Of(robust.Design, robust.Estimate.RowResiduals, ordinary, robust.ExactFit)
            ?.PValue
            is < 0.01
                and double p
            ? p
            : null;
        u = unequalP is null ? u : OverLocalSpread(robust.Design, u, ordinary);

        bool hasBadLeverage = IsBeyondChance(map, u, RowClass.BadLeverage);
        bool hasVertical = IsBeyondChance(map, u, RowClass.VerticalOutlier);
        bool hasOutliers = hasBadLeverage || hasVertical;
        List<Advice> advice = [];
        if (hasBadLeverage)
        {
            advice.Add(
                new Advice(
                    "bad leverage",
                    "Some rows are far out in the predictors and far from the robust fit. "
                        + "They pull least squares, Huber and LAV alike. Check them, and use MM.",
                    command.Fit("--method mm")
                )
            );
        }

        if (hasVertical)
        {
            advice.Add(
                new Advice(
                    "vertical outliers",
                    "Some responses are farther from the robust fit than chance explains. Check them; MM discounts them.",
                    command.Fit("--method mm")
                )
            );
        }

        if (!hasOutliers && unequalP is null && robust.LeastSquaresTest() is { PValue: < 0.05 } difference)
        {
            hasOutliers = true;
            advice.Add(
                new Advice(
                    "influential rows",
                    "No row is clearly an outlier, but least squares differs from the robust fit by more than chance "
                        + $"(p {PValueWithSign(difference.PValue)}). Check the rows that are worth a look, and use MM.",
                    command.Fit("--method mm")
                )
            );
        }

        if (unequalP is { } pValue)
        {
            advice.Add(
                new Advice(
                    "unequal variance",
                    "The spread of the errors changes with the predictors (Breusch–Pagan p "
                        + $"{PValueWithSign(pValue)}, gross outliers aside), so classical "
                        + "standard errors mislead, and ordinary rows can look like outliers. "
                        + (
                            hasOutliers
                                ? "Estimated weights would not resist the real ones; MM's standard errors allow for both."
                                : "Estimate the weights."
                        ),
                    command.Fit(hasOutliers ? "--method mm" : "--method fwls --covariance hc3")
                )
            );
        }

        if (WorstInflation(diagnosis) is > MostInflation and double inflation)
        {
            advice.Add(
                new Advice(
                    "collinearity",
                    $"The predictors nearly repeat each other (VIF up to {Numerals.Significant(inflation, 3)}, "
                        + "leverage points aside), so single "
                        + "coefficients are unstable. Remove a term, or shrink them.",
                    command.Fit(hasOutliers ? "--method mm-ridge" : "--method ridge --k gcv")
                )
            );
        }

        return advice.Count > 0
            ? advice
            : [new Advice("none", "Nothing here calls for more than least squares.", command.Fit("--method ols"))];
    }

    private static string PValueWithSign(double p) => p < 1e-4 ? "< 0.0001" : "= " + Numerals.PValue(p);

    // A clear outlier, or far more flagged rows than chance gives. After rescaling by the local spread, it must still be far.
    private static bool IsBeyondChance(OutlierMap map, IReadOnlyList<double> u, RowClass rowClass)
    {
        bool isRescaled = !ReferenceEquals(u, map.Fit.StandardizedResiduals);
        double limit = isRescaled ? Distributions.StudentCritical(0.05 / u.Count, map.Fit.DegreesOfFreedom) : 0;
        if (map.ClearPositionsOf(rowClass).Any(i => Math.Abs(u[i]) > limit))
        {
            return true;
        }

        // A scale that comes out small flags many rows at once, so with few rows to a coefficient counts say nothing.
        int flagged = map.PositionsOf(rowClass).Count(i => Math.Abs(u[i]) > RegressionFit.OutlierCutoff);
        double expected = (rowClass == RowClass.BadLeverage ? 0.025 : 1) * map.Fit.ExpectedOutliers;
        return u.Count >= CountedPerCoefficient * map.Fit.Design.Problem.Width
            && flagged > expected + 4 * Math.Sqrt(expected) + 1;
    }

    // Rescales by a spread that is log-linear in the predictors, so that a wide stretch does not pass for outliers.
    private static double[] OverLocalSpread(Design design, IReadOnlyList<double> u, double[] included)
    {
        Problem problem = design.Unweighted with
        {
            Response = Vectors.Tabulate(u.Count, i => Math.Log(Math.Abs(u[i]) + 0.05)),
        };
        var solver = new WeightedSolver(problem, Work.Default);
        double[] rescaled =
        [
            .. u.Zip(
                solver.Fitted(solver.Solve(included, new double[u.Count])),
                (value, logSpread) => value / Math.Exp(logSpread)
            ),
        ];
        return Vectors.Scaled(rescaled, 0.6745 / new Selector(u.Count).MedianDistance(rescaled));
    }

    // A cluster of leverage points makes any predictors look collinear, so collinearity must also hold without them.
    private static double WorstInflation(Diagnosis diagnosis)
    {
        OutlierMap map = diagnosis.OutlierMap;
        double? Worst(double[]? included) =>
            diagnosis.Collinearity.ByTerm(included).Max(term => (double?)term.PerCoefficient);

        double[] central = [.. map.Distances.Select(distance => distance > map.DistanceCutoff ? 0.0 : 1)];
        return Math.Min(Worst(null) ?? 1, Worst(central) ?? double.PositiveInfinity);
    }
}
