namespace RobustRegression;

/// <summary>
/// Algebra on coefficient-sized matrices, stored as rows. MathNet's set-up and allocation cost more than a whole small
/// fit, so it appears only at the public surface and for decompositions outside the fitting path.
/// </summary>
internal static class Matrices
{
    public static double[][] Zero(int rows, int columns)
    {
        var matrix = new double[rows][];
        for (int i = 0; i < rows; i++)
        {
            matrix[i] = new double[columns];
        }

        return matrix;
    }

    public static double[][] Identity(int size)
    {
        double[][] matrix = Zero(size, size);
        for (int i = 0; i < size; i++)
        {
            matrix[i][i] = 1;
        }

        return matrix;
    }

    public static double[] Diagonal(double[][] matrix) => Vectors.Tabulate(matrix.Length, j => matrix[j][j]);

    public static double[][] Transpose(double[][] matrix)
    {
        double[][] transposed = Zero(matrix[0].Length, matrix.Length);
        for (int i = 0; i < matrix.Length; i++)
        {
            for (int j = 0; j < transposed.Length; j++)
            {
                transposed[j][i] = matrix[i][j];
            }
        }

        return transposed;
    }

    public static double[][] ColumnsOf(double[,] matrix)
    {
        double[][] columns = Zero(matrix.GetLength(1), matrix.GetLength(0));
        for (int i = 0; i < matrix.GetLength(0); i++)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                columns[j][i] = matrix[i, j];
            }
        }

        return columns;
    }

    public static double[] Multiply(double[][] matrix, ReadOnlySpan<double> vector)
    {
        double[] product = new double[matrix.Length];
        for (int i = 0; i < matrix.Length; i++)
        {
            product[i] = Vectors.Dot(matrix[i], vector);
        }

        return product;
    }

    public static double[][] Multiply(double[][] left, double[][] right)
    {
        double[][] product = Zero(left.Length, right[0].Length);
        for (int i = 0; i < left.Length; i++)
        {
            for (int k = 0; k < right.Length; k++)
            {
                if (left[i][k] != 0)
                {
                    Vectors.AddScaled(product[i], left[i][k], right[k]);
                }
            }
        }

        return product;
    }

    /// <summary>bread · meat · bread′, for a symmetric meat.</summary>
    public static double[][] Sandwich(double[][] bread, double[][] meat) =>
        Multiply(bread, Transpose(Multiply(bread, meat)));

    /// <summary>Multiplies in place, and returns the same matrix.</summary>
    public static double[][] Scale(double[][] matrix, double factor)
    {
        foreach (double[] row in matrix)
        {
            Vectors.Scale(row, factor, row);
        }

        return matrix;
    }

    /// <summary>matrix += factor · left · right′.</summary>
    public static void AddOuter(double[][] matrix, double factor, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        for (int i = 0; i < left.Length; i++)
        {
            Vectors.AddScaled(matrix[i].AsSpan(0, right.Length), factor * left[i], right);
        }
    }

    /// <summary>The sample covariance of some vectors.</summary>
    public static double[][] Covariance(IReadOnlyList<double[]> samples)
    {
        int size = samples[0].Length;
        double[] mean = new double[size];
        foreach (double[] sample in samples)
        {
            Vectors.AddScaled(mean, 1.0 / samples.Count, sample);
        }

        double[][] covariance = Zero(size, size);
        foreach (double[] sample in samples)
        {
            double[] deviation = [.. sample];
            Vectors.AddScaled(deviation, -1, mean);
            AddOuter(covariance, 1.0 / (samples.Count - 1), deviation, deviation);
        }

        return covariance;
    }
}
