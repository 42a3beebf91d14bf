namespace RobustRegression;

/// <summary>R², classical and robust.</summary>
internal static class Determination
{
    /// <summary>
    /// The weighted share of variation explained. Down-weighting shrinks the residual sum even on clean data, which
    /// <paramref name="inflation"/> undoes (Renaud and Victoria-Feser 2010).
    /// </summary>
    public static double Of(
        Problem problem,
        bool hasIntercept,
        double[] residuals,
        double[]? weights = null,
        double inflation = 1
    )
    {
        double[] Weighted(double[] values) => weights is null ? values : Vectors.Product(values, weights);

        double[] deviations = [.. problem.Response];
        if (hasIntercept)
        {
            double[] constant = problem.Columns[0];
            double[] weighted = Weighted(constant);
            Vectors.AddScaled(
                deviations,
                -Vectors.Dot(weighted, deviations) / Vectors.Dot(weighted, constant),
                constant
            );
        }

        double total = Vectors.Dot(Weighted(deviations), deviations);
        double unexplained = Vectors.Dot(Weighted(residuals), residuals);
        if (total <= problem.Rows * problem.Resolution * problem.Resolution)
        {
            return double.NaN;
        }

        return (total - unexplained) / (total - unexplained + (total > unexplained ? inflation : 1) * unexplained);
    }

    /// <summary>E[w]/E[wu²] at the normal.</summary>
    public static double InflationOf(Loss loss) => NormalMean.Of(loss.Weight) / NormalMean.Of(u => u * loss.Psi(u));
}
