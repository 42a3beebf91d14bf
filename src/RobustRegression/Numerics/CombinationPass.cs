using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Computes Xa for several vectors a in one pass, since reading X is what takes the time.</summary>
internal sealed class CombinationPass(Problem problem, double[][] combinations, Work work) : RowPass(problem, work)
{
    // One block of X stays in cache while every combination reads it.
    private const int BlockRows = 512;

    private readonly double[][] results = Array.ConvertAll(combinations, _ => Vectors.Scratch(problem.Rows));

    public double[][] Run()
    {
        ProcessAll();
        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Process(int chunk, int start, int end)
    {
        for (int first = start; first < end; first += BlockRows)
        {
            for (int k = 0; k < results.Length; k++)
            {
                Span<double> block = results[k].AsSpan(first, Math.Min(BlockRows, end - first));
                block.Clear();
                Problem.AddCombination(block, first, combinations[k], 1);
            }
        }
    }
}
