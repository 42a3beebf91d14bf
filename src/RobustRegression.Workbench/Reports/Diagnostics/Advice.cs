namespace RobustRegression.Workbench;

/// <summary>One finding of a diagnosis, and the command that deals with it.</summary>
internal sealed record Advice(string Finding, string Text, string Command)
{
    public const double MostInflation = 10;

    // Unequal variance itself makes moderate outliers, so only rows beyond this are left out of its test.
    private const double GrossOutlier = 6;

    /// <summary>The findings, the gravest first. They rest on the robust fit, since outliers fake and hide the others.</summary>
    public static List<Advice> From(Diagnosis diagnosis, CommandTemplate command)
    {
        OutlierMap map = diagnosis.OutlierMap;
        RegressionFit robust = map.Fit;
        bool hasBadLeverage = IsBeyondChance(map, RowClass.BadLeverage, share: 0.025), hasVertical = IsBeyondChance(map, RowClass.VerticalOutlier, share: 1);
        bool hasOutliers = hasBadLeverage || hasVertical;
        List<Advice> advice = [];
        if (hasBadLeverage)
        {
            advice.Add(new Advice(
                "bad leverage",
                "Some rows are far out in the predictors and far from the robust fit. They pull least squares, Huber and LAV alike. Check them, and use MM.",
                command.Fit("--method mm")));
        }

        if (hasVertical)
        {
            advice.Add(new Advice(
                "vertical outliers",
                "Some responses are farther from the robust fit than chance explains. Check them, and use MM, which discounts them.",
                command.Fit("--method mm")));
        }

        double[] ordinary = [.. robust.StandardizedResiduals.Select((u, i) => Math.Abs(u) > GrossOutlier || (hasBadLeverage && map.Classes[i] == RowClass.BadLeverage) ? 0.0 : 1)];
        if (VarianceTest.Of(robust.Design, robust.Solution.Residuals, ordinary, robust.ExactFit) is { PValue: < 0.01 } test)
        {
            advice.Add(new Advice(
                "unequal variance",
                $"The spread of the errors changes with the predictors (Breusch–Pagan p {PValueWithSign(test.PValue)}, gross outliers aside), " +
                "so classical standard errors mislead, and ordinary rows can look like outliers. Estimate the weights.",
                command.Fit("--method fwls --covariance hc3")));
        }

        if (WorstInflation(map) is > MostInflation and double inflation)
        {
            advice.Add(new Advice(
                "collinearity",
                $"The predictors nearly repeat each other (VIF up to {Numerals.Significant(inflation, 3)}, leverage points aside), so single " +
                "coefficients are unstable. Remove a term, or shrink them.",
                command.Fit(hasOutliers ? "--method mm-ridge" : "--method ridge --k gcv")));
        }

        return advice.Count > 0 ? advice : [new Advice("none", "Nothing here calls for more than least squares.", command.Fit("--method ols"))];
    }

    private static string PValueWithSign(double p) => p < 1e-4 ? "< 0.0001" : "= " + Numerals.PValue(p);

    // More such rows than a clean sample shows, or one farther than any would be. A robust scale from few rows is itself
    // uncertain, which t on half the degrees of freedom allows for.
    private static bool IsBeyondChance(OutlierMap map, RowClass rowClass, double share)
    {
        RegressionFit fit = map.Fit;
        int[] rows = OutlierMapReport.Positions(map, rowClass);
        double degrees = Math.Max(1, fit.DegreesOfFreedom / 2.0);
        double expected = share * fit.RowCount * Distributions.StudentTwoSided(RegressionFit.OutlierCutoff, degrees);
        double limit = Distributions.StudentCritical(0.05 / fit.RowCount, degrees);
        return rows.Length > expected + 3 * Math.Sqrt(expected) + 1 || rows.Any(i => Math.Abs(fit.StandardizedResiduals[i]) > limit);
    }

    // A cluster of leverage points makes any predictors look collinear, so collinearity must also hold without them.
    private static double WorstInflation(OutlierMap map)
    {
        Design design = map.Fit.Design;
        var solver = new WeightedSolver(design.Problem, Work.Default);
        double Worst(Cholesky factor) => Collinearity.InflationFactors(design, factor).Skip(design.HasIntercept ? 1 : 0).DefaultIfEmpty(1).Max();

        Cholesky central = solver.FactorOf([.. map.Distances.Select(distance => distance > map.DistanceCutoff ? 0.0 : 1)]);
        return Math.Min(Worst(solver.FactorOf(null)), central.IsFullRank ? Worst(central) : double.PositiveInfinity);
    }
}
