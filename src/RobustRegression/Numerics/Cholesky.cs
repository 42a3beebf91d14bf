using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>
/// A reusable lower triangle L with LL′ = G. A zero on its diagonal marks a direction that the rows do not determine;
/// solves leave that direction at zero.
/// </summary>
internal sealed class Cholesky(int size)
{
    public double[][] Lower { get; } = Matrices.Zero(size, size);

    /// <summary>The number of directions that the rows determine.</summary>
    public int Rank
    {
        get
        {
            int rank = 0;
            for (int j = 0; j < size; j++)
            {
                rank += Lower[j][j] == 0 ? 0 : 1;
            }

            return rank;
        }
    }

    public bool IsFullRank => Rank == size;

    public double LogDeterminant => 2 * Matrices.Diagonal(Lower).Sum(Math.Log);

    /// <summary>The factor of a symmetric matrix, or null if it is not clearly positive definite.</summary>
    public static Cholesky? Of(double[][] matrix, int size)
    {
        var factor = new Cholesky(size);
        return factor.TryFactor(matrix, leastPivot: 1e-13) ? factor : null;
    }

    /// <summary>Fails when a pivot keeps less than the given share of its diagonal entry, a test that is free of units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor(double[][] matrix, double leastPivot, Work? work = null)
    {
        for (int i = 0; i < size; i++)
        {
            work?.ThrowIfCancelled();
            double[] row = Lower[i];
            for (int j = 0; j < i; j++)
            {
                row[j] = (matrix[i][j] - Dot(row, Lower[j], j)) / Lower[j][j];
            }

            double pivot = matrix[i][i] - Dot(row, row, i);
            if (!(pivot > leastPivot * Math.Abs(matrix[i][i])))
            {
                return false;
            }

            row[i] = Math.Sqrt(pivot);
        }

        return true;
    }

    /// <summary>For a matrix that may be singular: a pivot below its floor gives a zero on the diagonal.</summary>
    public void FactorSingular(double[][] matrix, double[] floors)
    {
        for (int i = 0; i < size; i++)
        {
            double[] row = Lower[i];
            for (int j = 0; j < i; j++)
            {
                row[j] = Lower[j][j] == 0 ? 0 : (matrix[i][j] - Dot(row, Lower[j], j)) / Lower[j][j];
            }

            double pivot = matrix[i][i] - Dot(row, row, i);
            row[i] = pivot > floors[i] ? Math.Sqrt(pivot) : 0;
        }
    }

    /// <summary>vector ← L⁻¹·vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveLower(double[] vector)
    {
        for (int i = 0; i < size; i++)
        {
            double[] row = Lower[i];
            vector[i] = row[i] == 0 ? 0 : (vector[i] - Dot(row, vector, i)) / row[i];
        }
    }

    /// <summary>vector ← L′⁻¹·vector, over as many leading entries as the vector has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveUpper(Span<double> vector)
    {
        for (int i = vector.Length - 1; i >= 0; i--)
        {
            double[] row = Lower[i];
            double value = vector[i] = row[i] == 0 ? 0 : vector[i] / row[i];
            for (int k = 0; k < i; k++)
            {
                vector[k] -= value * row[k];
            }
        }
    }

    /// <summary>vector ← G⁻¹·vector. Returns v′G⁻¹v: for v = X′r, the sum of squares that the solution explains.</summary>
    public double Solve(double[] vector)
    {
        SolveLower(vector);
        double explained = Vectors.SumOfSquares(vector);
        SolveUpper(vector);
        return explained;
    }

    public double[][] Inverse()
    {
        double[][] inverse = Matrices.Identity(size);
        foreach (double[] row in inverse)
        {
            Solve(row);
        }

        return inverse;
    }

    /// <summary>The j-th diagonal entry of G.</summary>
    public double Diagonal(int j) => Dot(Lower[j], Lower[j], j + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(double[] x, double[] y, int count)
    {
        // Below this length the call into the vector loop costs more than it saves.
        if (count >= 16)
        {
            return Vectors.Dot(x.AsSpan(0, count), y);
        }

        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }
}
