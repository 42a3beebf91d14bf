namespace RobustRegression;

/// <summary>
/// What MM and SMDM show by chance. Repeating their search on clean samples would take seconds, so these are regressions
/// fitted to 109 simulated designs: 8 to 440 rows and 1 to 30 predictors, which were normal, lognormal or half indicators.
/// </summary>
internal static class FittedChances
{
    private const double LargeSampleGap = 1 / 0.95 - 1;

    // The simulations reached no further.
    private const double MostLoad = 0.5;
    private const int MostWidth = 31;

    public static Chance? OfMM(DesignShape shape) =>
        Of(
            shape,
            [-1.27, 9.96, 0.67, -0.27, 6.64, 15.59, -56.86, 1.42, -2.94, -1.89],
            [-0.56, 2.43, 0.88, 3.70, -7.07, 0.84]
        );

    public static Chance? OfSmdm(DesignShape shape) =>
        Of(
            shape,
            [-0.78, -0.67, 12.48, -0.48, 7.76, -1.26, -17.24, -0.05, -1.25, -3.05],
            [0.40, -3.20, 5.33, 2.06, -1.42, 0.50]
        );

    // Each is the logarithm of a ratio to the large-sample value. The gap's is fitted to its 97th percentile.
    private static Chance? Of(DesignShape shape, double[] forOutliers, double[] forGap)
    {
        (double load, double q, double crowding) = (shape.Load, Math.Min(shape.Width, MostWidth), shape.Concentration);
        (double square, double uneven) = (load * load, crowding - load);
        double[] outlierTerms =
        [
            load,
            square,
            square * load,
            uneven,
            uneven * load,
            load / q,
            square / q,
            load * Math.Log(q),
            square * Math.Log(q),
            square * shape.Indicators,
        ];
        double[] gapTerms = [1, Math.Sqrt(crowding), crowding, load, square, 1 / q];
        return load > MostLoad
            ? null
            : new Chance(
                Chance.NormalShare * Math.Exp(Vectors.Dot(forOutliers, outlierTerms)),
                LargeSampleGap * Math.Max(1.05, Math.Exp(Vectors.Dot(forGap, gapTerms)))
            );
    }
}
