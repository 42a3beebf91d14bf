using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>An empty column stands for the intercept's ones, which then take no memory and need not be read from it.</summary>
internal static class ImpliedOnes
{
    /// <summary>The most rows that <see cref="From"/> can give of such a column.</summary>
    public const int MostRows = 2_048;

    private static readonly double[] Ones = Vectors.Filled(MostRows, 1);

    public static double[] Column => [];

    /// <summary>A block's worth of the column's entries, from the given row on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<double> From(double[] column, int first) =>
        column.Length == 0 ? Ones : column.AsSpan(first);

    /// <summary>target = column − centre, at the given rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(Span<double> target, double[] column, ReadOnlySpan<int> rows, double centre)
    {
        target = target[..rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            target[i] = (column.Length == 0 ? 1 : column[rows[i]]) - centre;
        }
    }

    /// <summary>The column with all its entries.</summary>
    public static double[] WrittenOut(double[] column, int rows) =>
        column.Length == 0 ? Vectors.Filled(rows, 1) : column;
}
