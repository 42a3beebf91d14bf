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
        int kept = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            int keeps = Math.Abs(misfits[i]) <= edge ? 1 : 0;
            weights[i] = keeps;
            kept += keeps;
        }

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
}
