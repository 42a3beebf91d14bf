using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>What leaving out one row would do to a least-squares fit, from that row's residual and leverage alone.</summary>
internal sealed class RowDeletion
{
    // When one row holds nearly all the error, subtracting its share cancels, so the others' is summed directly.
    private const double LeastShareLeft = 1e-6;

    private readonly double[] residuals;
    private readonly double[] leverages;
    private readonly double total;
    private readonly double degrees;
    private readonly Dictionary<int, double> summedDirectly = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowDeletion(RegressionFit leastSquares, double[] leverages, Work work)
    {
        (residuals, this.leverages) = (leastSquares.Estimate.RowResiduals, leverages);
        total = Vectors.SumOfSquares(residuals);
        bool hasErrorLeft = leastSquares.DegreesOfFreedom > 1 && !leastSquares.ExactFit;
        degrees = hasErrorLeft ? leastSquares.DegreesOfFreedom - 1 : double.NaN;
        for (int i = 0; i < residuals.Length && degrees > 0; i++)
        {
            if (total - residuals[i] * Residual(i) < LeastShareLeft * total)
            {
                summedDirectly[i] = SquaresWithout(leastSquares.Design.Problem, i, work);
            }
        }
    }

    /// <summary>The positions of the rows without which the fit is exact.</summary>
    public IEnumerable<int> InfinitelyInfluential => summedDirectly.Keys.Where(i => double.IsInfinity(Pull(i)));

    /// <summary>The row's residual from the fit without it; NaN at leverage 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Residual(int i) => leverages[i] < 1 ? residuals[i] / (1 - leverages[i]) : double.NaN;

    /// <summary>That residual over the standard deviation estimated without the row; NaN where undefined.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Pull(int i)
    {
        double deleted = Residual(i);
        double rest = total - residuals[i] * deleted;
        if (rest < LeastShareLeft * total && degrees > 0)
        {
            rest = summedDirectly[i];
        }

        return deleted * Math.Sqrt(degrees / rest);
    }

    /// <summary>The pulls of as many rows from the first as the span holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillPulls(Span<double> pulls, int first)
    {
        for (int i = 0; i < pulls.Length; i++)
        {
            pulls[i] = Pull(first + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Press()
    {
        double sum = 0;
        for (int i = 0; i < residuals.Length; i++)
        {
            double deleted = Residual(i);
            sum += deleted * deleted;
        }

        return sum;
    }

    private static double SquaresWithout(Problem problem, int row, Work work)
    {
        double[] weights = Vectors.Filled(problem.Rows, 1);
        double[] others = Vectors.Scratch(problem.Rows);
        weights[row] = 0;
        new WeightedSolver(problem, work).Solve(weights, others);
        others[row] = 0;
        return Vectors.LargestMagnitude(others) <= problem.Resolution ? 0 : Vectors.SumOfSquares(others);
    }
}
