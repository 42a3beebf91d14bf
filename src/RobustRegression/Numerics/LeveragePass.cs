using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Computes x′G⁻¹x for every row, with no n×n matrix.</summary>
internal sealed class LeveragePass(Problem problem, Work work) : RowPass(problem, work)
{
    private double[][] lower = [];
    private double[] result = [];

    /// <summary>Takes the lower Cholesky triangle of G.</summary>
    public double[] Run(double[][] lower, double[]? into = null)
    {
        this.lower = lower;
        result = into ?? Vectors.Scratch(Problem.Rows);
        ProcessAll();
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Process(Chunk chunk)
    {
        RowBlock block = BlockFor(chunk);
        for (int first = chunk.Start; first < chunk.End; first += block.Count)
        {
            ThrowIfCancelled();
            block.Load(first, chunk.End);
            Span<double> sums = result.AsSpan(first, block.Count);
            sums.Clear();
            for (int j = 0; j < Problem.Width; j++)
            {
                // Forward substitution, for all rows of the block at once.
                double reciprocal = lower[j][j] == 0 ? 0 : 1 / lower[j][j];
                Solve(block.Column(j), block.Combine(lower[j].AsSpan(0, j)), reciprocal, sums);
            }
        }
    }

    // column = (column − explained)·reciprocal, whose squares are added to the sums.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Solve(Span<double> column, ReadOnlySpan<double> explained, double reciprocal, Span<double> sums)
    {
        var columns = Vectors.WritableLanes(column);
        var parts = Vectors.Lanes(explained)[..columns.Length];
        var totals = Vectors.WritableLanes(sums)[..columns.Length];
        for (int lane = 0; lane < columns.Length; lane++)
        {
            Vector<double> solved = columns[lane] = (columns[lane] - parts[lane]) * reciprocal;
            totals[lane] += solved * solved;
        }

        for (int i = columns.Length * Vector<double>.Count; i < column.Length; i++)
        {
            double solved = column[i] = (column[i] - explained[i]) * reciprocal;
            sums[i] += solved * solved;
        }
    }
}
