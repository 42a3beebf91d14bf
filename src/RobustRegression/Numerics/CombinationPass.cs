using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Computes Xa for several vectors a in one pass, since reading X is what takes the time.</summary>
internal sealed class CombinationPass(Problem problem, double[][] combinations, Work work) : RowPass(problem, work)
{
    private readonly double[][] results = Array.ConvertAll(combinations, _ => Vectors.Scratch(problem.Rows));

    /// <summary>Multiplies each row of the results.</summary>
    public double[]? RowFactors { get; init; }

    public double[][] Run()
    {
        ProcessAll();
        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Process(Chunk chunk)
    {
        RowBlock block = BlockFor(chunk);
        for (int first = chunk.Start; first < chunk.End; first += block.Count)
        {
            block.Load(first, chunk.End);
            for (int k = 0; k < results.Length; k++)
            {
                Span<double> target = results[k].AsSpan(first, block.Count);
                Span<double> combined = block.Combine(combinations[k]);
                if (RowFactors is null)
                {
                    combined.CopyTo(target);
                }
                else
                {
                    Vectors.Multiply(target, combined, RowFactors.AsSpan(first));
                }
            }
        }
    }
}
