using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression;

/// <summary>Transforms rows so that their errors become uncorrelated, with equal variance.</summary>
internal static class Whitening
{
    public static Matrix<double> RequireSize(Matrix<double> omega) =>
        omega.RowCount == omega.ColumnCount && omega.RowCount <= Limits.OmegaRows
            ? omega
            : throw new RegressionException(
                $"Ω is {Phrase.Whole(omega.RowCount)} × {Phrase.Whole(omega.ColumnCount)}, but it must be square, "
                    + "with at most "
                    + $"{Phrase.Whole(Limits.OmegaRows)} rows. AR(1) errors and weights have no such limit."
            );

    /// <summary>Multiplies by L⁻¹, where LL′ is Ω at the rows used.</summary>
    public static Problem General(Problem problem, Matrix<double> omega, TableRows rows, Work work)
    {
        if (omega.RowCount != rows.Table.RowCount)
        {
            throw new RegressionException(
                $"Ω has {Phrase.Count(omega.RowCount, "row")}, "
                    + $"but the data has {Phrase.Whole(rows.Table.RowCount)}. Give it one for each."
            );
        }

        double[][] used = Matrices.Zero(rows.Count, rows.Count);
        for (int i = 0; i < used.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                (int a, int b) = (rows.IndexAt(i), rows.IndexAt(j));
                used[i][j] = omega[a, b];
                if (!(Math.Abs(omega[a, b] - omega[b, a]) <= 1e-8 * Math.Sqrt(Math.Abs(omega[a, a] * omega[b, b]))))
                {
                    throw new RegressionException(
                        $"Ω is not finite and symmetric at row {a + 1}, column {b + 1}. Correct that entry."
                    );
                }
            }
        }

        var factor = new Cholesky(used.Length);
        if (!factor.TryFactor(used, leastPivot: 1e-13, work))
        {
            throw new RegressionException(
                "Ω is not positive definite, so it is no covariance matrix. Check its entries."
            );
        }

        double typicalDeviation = Math.Sqrt(new Selector(used.Length).Median(Matrices.Diagonal(used)));
        return problem.MapColumns(factor.SolveLower) with { Resolution = problem.Resolution / typicalDeviation };
    }

    /// <summary>The Prais–Winsten transformation, in O(n). Dropped rows count as gaps in time.</summary>
    public static Problem Ar1(Problem problem, double rho, TableRows rows) =>
        problem.MapColumns(column =>
        {
            for (int i = column.Length - 1; i > 0; i--)
            {
                double correlation = Correlation(rho, rows, i);
                column[i] = (column[i] - correlation * column[i - 1]) / Math.Sqrt(1 - correlation * correlation);
            }
        });

    public static double Ar1LogDeterminant(double rho, TableRows rows) =>
        Enumerable.Range(1, rows.Count - 1).Sum(i => Math.Log(1 - Math.Pow(Correlation(rho, rows, i), 2)));

    private static double Correlation(double rho, TableRows rows, int position)
    {
        int gap = rows.IndexAt(position) - rows.IndexAt(position - 1);
        return gap == 1 ? rho : Math.Pow(rho, gap);
    }
}
