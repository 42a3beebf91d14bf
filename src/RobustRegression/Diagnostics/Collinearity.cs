using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression;

/// <summary>How nearly the predictors depend on each other.</summary>
internal static class Collinearity
{
    /// <summary>Each kept column's variance inflation factor. Without an intercept, columns are not centred.</summary>
    public static double[] InflationFactors(Design design, Cholesky factor)
    {
        double[] inflation = new double[design.Kept.Length];
        double[][] columns = Triangle(design, factor);
        for (int j = 0; j < inflation.Length; j++)
        {
            // The first entry of a column of R is its part along the intercept.
            double[] solved = [.. design.Transform[j]];
            factor.SolveLower(solved);
            inflation[j] =
                Vectors.SumOfSquares(solved) * Vectors.SumOfSquares(columns[j].AsSpan(design.HasIntercept ? 1 : 0));
        }

        return inflation;
    }

    /// <summary>The ratio of the extreme singular values of X with columns of unit length (Belsley, Kuh and Welsch 1980).</summary>
    public static double ConditionNumber(Design design, Cholesky factor) =>
        Matrix<double>.Build.DenseOfColumnArrays(Triangle(design, factor)).NormalizeColumns(2).ConditionNumber();

    // The columns of the R in the user's X = QR. The working columns are XT, so RT is the transpose of the factor.
    private static double[][] Triangle(Design design, Cholesky factor)
    {
        double[][] columns = new double[design.Kept.Length][];
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = [.. factor.Lower[j]];
            for (int k = 0; k < j; k++)
            {
                Vectors.AddScaled(columns[j], -design.Transform[k][j], columns[k]);
            }

            Vectors.Scale(columns[j], 1 / design.Transform[j][j], columns[j]);
        }

        return columns;
    }
}
