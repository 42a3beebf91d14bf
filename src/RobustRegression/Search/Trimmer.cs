using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Picks the majority of rows with the least misfit.</summary>
internal sealed class Trimmer(Problem problem)
{
    private readonly Selector selector = new(problem.Rows);

    /// <summary>Gives weight 1 to exactly the majority and 0 to the rest, and returns the largest misfit kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Keep(double[] misfits, double[] weights)
    {
        double edge = selector.Magnitude(misfits, problem.Majority - 1);
        int kept = KeepUpTo(edge, misfits, weights);
        for (int i = weights.Length - 1; kept > problem.Majority; i--)
        {
            if (Math.Abs(misfits[i]) == edge)
            {
                weights[i] = 0;
                kept--;
            }
        }

        return edge;
    }

    /// <summary>The misfits between which lie this many kept rows, and as many that are left out.</summary>
    public (double Low, double High) Around(double[] misfits, int count) =>
        (
            selector.Magnitude(misfits, problem.Majority - count),
            selector.Magnitude(misfits, problem.Majority - 1 + count)
        );

    /// <summary>Gives weight 1 to the rows with a misfit up to the edge and 0 to the rest, and returns how many it kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int KeepUpTo(double edge, double[] misfits, double[] weights)
    {
        var into = Vectors.WritableLanes(weights);
        var from = Vectors.Lanes(misfits)[..into.Length];
        var edges = new Vector<double>(edge);
        Vector<double> counts = Vector<double>.Zero;
        for (int lane = 0; lane < into.Length; lane++)
        {
            Vector<long> isKept = Vector.LessThanOrEqual(Vector.Abs(from[lane]), edges);
            counts += into[lane] = Vector.ConditionalSelect(isKept, Vector<double>.One, Vector<double>.Zero);
        }

        double count = Vector.Sum(counts);
        for (int i = into.Length * Vector<double>.Count; i < weights.Length; i++)
        {
            count += weights[i] = Math.Abs(misfits[i]) <= edge ? 1 : 0;
        }

        return (int)count;
    }
}
