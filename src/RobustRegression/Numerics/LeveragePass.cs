using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Computes x′G⁻¹x for every row, with no n×n matrix.</summary>
internal sealed class LeveragePass : RowPass
{
    private const int BlockRows = 256;

    private readonly double[]?[] blocks;
    private double[][] lower = [];
    private double[] result = [];

    public LeveragePass(Problem problem, Work work)
        : base(problem, work) => blocks = new double[]?[Chunks];

    /// <summary>Takes the lower Cholesky triangle of G.</summary>
    public double[] Run(double[][] lower, double[]? into = null)
    {
        this.lower = lower;
        result = into ?? Vectors.Scratch(Problem.Rows);
        ProcessAll();
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Process(int chunk, int start, int end)
    {
        int width = Problem.Width;
        int stride = Math.Min(BlockRows, Problem.Rows);
        double[] block = blocks[chunk] ??= new double[(width + 1) * stride];
        for (int first = start; first < end; first += stride)
        {
            ThrowIfCancelled();
            int count = Math.Min(stride, end - first);
            Span<double> sums = result.AsSpan(first, count);
            Span<double> squares = block.AsSpan(width * stride, count);
            sums.Clear();
            for (int j = 0; j < width; j++)
            {
                // Forward substitution, for all rows of the block at once.
                double reciprocal = lower[j][j] == 0 ? 0 : 1 / lower[j][j];
                Span<double> solved = block.AsSpan(j * stride, count);
                Vectors.Scale(solved, reciprocal, Problem.Columns[j].AsSpan(first), Problem.Centres[j]);
                for (int k = 0; k < j; k++)
                {
                    Vectors.AddScaled(solved, -lower[j][k] * reciprocal, block.AsSpan(k * stride, count));
                }

                Vectors.Multiply(squares, solved, solved);
                Vectors.AddScaled(sums, 1, squares);
            }
        }
    }
}
