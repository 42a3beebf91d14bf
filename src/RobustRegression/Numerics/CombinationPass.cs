using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Computes Xa for several vectors a in one pass, since reading X is what takes the time.</summary>
internal sealed class CombinationPass(Problem problem, Work work) : RowPass(problem, work)
{
    private double[][] combinations = [];
    private double[][] results = [];

    /// <summary>Fills in what to multiply the results' rows by, from the given row on. By default, 1.</summary>
    public Action<Span<double>, int>? RowFactors { get; init; }

    public double[][] Run(double[][] combinations, double[][]? into = null)
    {
        this.combinations = combinations;
        results = into ?? Array.ConvertAll(combinations, _ => Vectors.Scratch(Problem.Rows));
        ProcessAll();

        // The pass may outlive the results, and must not keep them in memory.
        double[][] finished = results;
        results = [];
        return finished;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Process(Chunk chunk)
    {
        RowBlock block = BlockFor(chunk);
        double[] factors = Vectors.Filled(block.Capacity, 1);
        for (int first = chunk.Start; first < chunk.End; first += block.Count)
        {
            block.Load(first, chunk.End);
            RowFactors?.Invoke(factors.AsSpan(0, block.Count), first);
            for (int k = 0; k < results.Length; k++)
            {
                Vectors.Multiply(results[k].AsSpan(first, block.Count), block.Combine(combinations[k]), factors);
            }
        }
    }
}
