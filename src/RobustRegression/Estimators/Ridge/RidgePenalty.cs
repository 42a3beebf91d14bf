namespace RobustRegression;

/// <summary>Builds penalties on the user's coefficients, expressed in the working basis, with k = 1.</summary>
internal static class RidgePenalty
{
    public static Penalty Of(RidgeForm form, Problem problem, Design design)
    {
        if (form == RidgeForm.Standardized)
        {
            return OnSlopes(problem, design, (values, weights) => Deviation(values, weights, design.HasIntercept));
        }

        double[] offsets = new double[problem.Width];
        offsets[0] = design.ResponseCentre;
        return new Penalty(design.Transform, offsets, 1);
    }

    /// <summary>Scales by the MAD or, where that is zero, as for an indicator, by the standard deviation.</summary>
    public static Penalty Robust(Problem problem, Design design)
    {
        var selector = new Selector(problem.Rows);
        return OnSlopes(problem, design, (values, weights) =>
        {
            double mad = 1.4826 * selector.MedianDistance(values, design.HasIntercept ? selector.Median(values) : 0);
            return mad > 0
                ? mad * Math.Sqrt(selector.Median(weights))
                : Deviation(values, weights, design.HasIntercept);
        });
    }

    private static Penalty OnSlopes(Problem problem, Design design, Func<double[], double[], double> spreadOf)
    {
        double[] weights = design.Frame.Weights is { } given
            ? problem.AtOwnRows(given)
            : Vectors.Filled(problem.Rows, 1);
        double[][] rows =
        [
            .. Enumerable
                .Range(0, problem.Width)
                .Skip(design.HasIntercept ? 1 : 0)
                .Select(j =>
                    Vectors.Scaled(
                        design.Transform[j],
                        spreadOf(problem.AtOwnRows(design.Frame.X[design.Kept[j]]), weights)
                    )
                ),
        ];
        return new Penalty(rows, new double[rows.Length], 1);
    }

    // With divisor n, and about zero when there is no intercept, as in R's lm.ridge.
    private static double Deviation(double[] values, double[] weights, bool isCentred)
    {
        double[] deviations = Vectors.Scaled(
            values,
            1,
            isCentred ? Vectors.Dot(values, weights) / Vectors.Sum(weights) : 0
        );
        return Math.Sqrt(Vectors.Dot(Vectors.Product(deviations, weights), deviations) / values.Length);
    }
}
