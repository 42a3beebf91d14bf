using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>
/// Least squares on a set of rows that changes little from one step to the next. It keeps the set's cross-products,
/// and visits only the rows that enter or leave.
/// </summary>
internal sealed class KeptRowSolver(Problem problem, WeightedSolver solver)
{
    // A sum that has fallen this far from its peak has lost two digits to subtraction, and is made afresh.
    private const double MostFall = 100;

    private readonly int width = problem.Width;

    // X′X over the kept rows, then X′r as one more row.
    private readonly double[][] products = Matrices.Zero(problem.Width + 1, problem.Width);
    private readonly double[] peaks = new double[problem.Width];
    private readonly double[] lastCoefficients = new double[problem.Width];
    private readonly double[] lastWeights = Vectors.Scratch(problem.Rows);
    private readonly int[] entering = GC.AllocateUninitializedArray<int>(problem.Majority + 1);
    private readonly int[] leaving = GC.AllocateUninitializedArray<int>(problem.Majority + 1);
    private double peakObjective = double.PositiveInfinity;

    /// <summary>Forgets the kept rows, so that the next step owes nothing to earlier ones.</summary>
    public void Reset() => peakObjective = double.PositiveInfinity;

    /// <summary>Like <see cref="WeightedSolver.Step"/>, for weights of 1 on at most the majority, and 0 on the rest.</summary>
    /// <param name="coefficients">The coefficients behind the residuals.</param>
    /// <param name="weights">Marks the kept rows.</param>
    /// <param name="residuals">The current residuals.</param>
    /// <param name="objective">The kept rows' sum of squared residuals.</param>
    /// <param name="step">Receives the step.</param>
    public double Step(double[] coefficients, double[] weights, double[] residuals, double objective, double[] step)
    {
        if (MostFall * objective < peakObjective || !TryUpdate(coefficients, weights, residuals))
        {
            Rebuild(weights, residuals);
            peakObjective = 0;
        }

        peakObjective = Math.Max(peakObjective, objective);
        coefficients.CopyTo(lastCoefficients, 0);
        if (!solver.Factor.TryFactor(products, WeightedSolver.LeastPivot))
        {
            return solver.Step(weights, residuals, step);
        }

        products[width].CopyTo(step, 0);
        return solver.Factor.Solve(step);
    }

    private void Rebuild(double[] weights, double[] residuals)
    {
        Array.ForEach(products, Array.Clear);
        Array.Clear(peaks);
        Array.Clear(lastWeights);
        Exchange(weights, residuals);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryUpdate(double[] coefficients, double[] weights, double[] residuals)
    {
        // The residuals of the rows that were kept have moved by X times the change in the coefficients.
        for (int j = 0; j < width; j++)
        {
            Vectors.AddScaled(products[width], lastCoefficients[j] - coefficients[j], products[j]);
        }

        Exchange(weights, residuals);
        for (int j = 0; j < width; j++)
        {
            if (MostFall * products[j][j] < peaks[j])
            {
                return false;
            }
        }

        return true;
    }

    private void Exchange(double[] weights, double[] residuals)
    {
        (int entrants, int leavers) = ListChanges(weights);
        Add(entering, entrants, residuals, 1);
        for (int j = 0; j < width; j++)
        {
            peaks[j] = Math.Max(peaks[j], products[j][j]);
        }

        Add(leaving, leavers, residuals, -1);
    }

    private void Add(int[] rows, int count, double[] residuals, double sign)
    {
        if (count == 0)
        {
            return;
        }

        double[][] change = solver.Gram.RunOnRows(rows, count, residuals);
        for (int j = 0; j <= width; j++)
        {
            Vectors.AddScaled(products[j], sign, change[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Entrants, int Leavers) ListChanges(double[] weights)
    {
        var now = Vectors.Lanes(weights);
        var before = Vectors.Lanes(lastWeights);
        int entrants = 0;
        int leavers = 0;

        // The extra round takes the rows after the last whole vector.
        for (int lane = 0; lane <= now.Length; lane++)
        {
            if (lane < now.Length && now[lane] == before[lane])
            {
                continue;
            }

            int first = lane * Vector<double>.Count;
            int end = Math.Min(weights.Length, first + Vector<double>.Count);
            for (int i = first; i < end; i++)
            {
                // Writing every time avoids a branch that the processor could not predict.
                entering[entrants] = leaving[leavers] = i;
                entrants += weights[i] > lastWeights[i] ? 1 : 0;
                leavers += weights[i] < lastWeights[i] ? 1 : 0;
                lastWeights[i] = weights[i];
            }
        }

        return (entrants, leavers);
    }
}
