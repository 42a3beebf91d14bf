using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Computes y − Xβ, or Xβ.</summary>
internal sealed class ResidualPass(Problem problem, Work work) : RowPass(problem, work)
{
    // The running sums of one block stay in the first-level cache.
    private const int BlockRows = ImpliedOnes.MostRows;

    private double[]? offset;
    private double[] coefficients = [];
    private double[] result = [];

    public double[] Residuals(double[] coefficients, double[]? into = null) =>
        Run(Problem.Response, coefficients, into);

    public double[] Fitted(double[] coefficients, double[]? into = null) => Run(null, coefficients, into);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Process(Chunk chunk)
    {
        double sign = offset is null ? 1 : -1;
        for (int first = chunk.Start; first < chunk.End; first += BlockRows)
        {
            Span<double> block = result.AsSpan(first, Math.Min(BlockRows, chunk.End - first));
            if (offset is null)
            {
                block.Clear();
            }
            else
            {
                offset.AsSpan(first, block.Length).CopyTo(block);
            }

            Problem.AddCombination(block, first, coefficients, sign);
        }
    }

    private double[] Run(double[]? offset, double[] coefficients, double[]? into)
    {
        this.offset = offset;
        this.coefficients = coefficients;
        result = into ?? Vectors.Scratch(Problem.Rows);
        ProcessAll();
        return result;
    }
}
