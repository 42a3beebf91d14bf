using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>
/// The Frisch–Newton interior point method (Portnoy and Koenker 1997), with Mehrotra's predictor and corrector. It works
/// on the dual, max y′a subject to X′a = (1 − τ)X′1 and 0 ≤ a ≤ 1, and ends close to the optimal corner.
/// </summary>
internal sealed class InteriorPoint
{
    private const int MostRounds = 100;

    // How far towards the boundary a step may go.
    private const double Boldness = 0.9995;

    private readonly Problem problem;
    private readonly Work work;
    private readonly WeightedSolver solver;

    // The residual is above − below; a pairs with below, and rest = 1 − a with above.
    private readonly double[] a;
    private readonly double[] rest;
    private readonly double[] above;
    private readonly double[] below;
    private readonly double[] aStep;
    private readonly double[] aboveStep;
    private readonly double[] belowStep;
    private readonly double[] weights;
    private readonly double[] targets;
    private readonly double[] coefficientStep;

    public InteriorPoint(Problem problem, double tau, Work work)
    {
        this.problem = problem;
        this.work = work;
        int n = problem.Rows;
        solver = new WeightedSolver(problem, work);
        (a, rest) = (Vectors.Filled(n, 1 - tau), Vectors.Filled(n, tau));
        (above, below, weights, targets) = (new double[n], new double[n], new double[n], new double[n]);
        (aStep, aboveStep, belowStep) = (new double[n], new double[n], new double[n]);
        coefficientStep = new double[problem.Width];
    }

    public int Rounds { get; private set; }

    /// <summary>Runs until the duality gap per row is this share of a typical residual.</summary>
    public double[] Solve(double precision, double[]? near = null)
    {
        double[] coefficients = near is null ? solver.Solve(null, targets) : [.. near];
        Start(solver.Residuals(coefficients, targets));
        var selector = new Selector(problem.Rows);
        for (; Rounds < MostRounds; Rounds++)
        {
            work.ThrowIfCancelled();
            work.Report("Solving the linear programme", null);
            double gap = Gap(0, 0);
            Predict();
            if (!(gap / problem.Rows > precision * selector.MedianDistance(targets) + problem.Resolution))
            {
                break;
            }

            solver.Step(weights, targets, coefficientStep);
            (double primal, double dual) = CompleteStep();

            Correct(Math.Pow(Gap(primal, dual) / gap, 3) * gap / (2 * problem.Rows));
            solver.Factor.Solve(solver.Gradient.Run(targets, weights, coefficientStep));
            (primal, dual) = CompleteStep();
            if (!double.IsFinite(primal + dual + Vectors.SumOfSquares(coefficientStep)))
            {
                break;
            }

            Vectors.AddScaled(a, primal, aStep);
            Vectors.AddScaled(rest, -primal, aStep);
            Vectors.AddScaled(above, dual, aboveStep);
            Vectors.AddScaled(below, dual, belowStep);
            Vectors.AddScaled(coefficients, dual, coefficientStep);
        }

        return coefficients;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(double[] residuals)
    {
        double margin = new Selector(residuals.Length).MedianDistance(residuals) + 1e3 * problem.Resolution + 1e-100;
        for (int i = 0; i < residuals.Length; i++)
        {
            above[i] = double.MaxNative(residuals[i], 0) + margin;
            below[i] = double.MaxNative(-residuals[i], 0) + margin;
        }
    }

    // The duality gap after steps of the given lengths.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Gap(double primal, double dual)
    {
        double gap = 0;
        for (int i = 0; i < a.Length; i++)
        {
            gap +=
                (a[i] + primal * aStep[i]) * (below[i] + dual * belowStep[i])
                + (rest[i] - primal * aStep[i]) * (above[i] + dual * aboveStep[i]);
        }

        return gap;
    }

    // Aims straight at the optimum. Until CompleteStep, the two step arrays hold only their centring terms.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Predict()
    {
        for (int i = 0; i < a.Length; i++)
        {
            weights[i] = a[i] * rest[i] / (above[i] * a[i] + below[i] * rest[i]);
            targets[i] = above[i] - below[i];
            aboveStep[i] = belowStep[i] = 0;
        }
    }

    // Aims at the central path instead, allowing for the curvature that the prediction revealed.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(double barrier)
    {
        for (int i = 0; i < a.Length; i++)
        {
            belowStep[i] = (barrier - aStep[i] * belowStep[i]) / a[i];
            aboveStep[i] = (barrier + aStep[i] * aboveStep[i]) / rest[i];
            targets[i] += belowStep[i] - aboveStep[i];
        }
    }

    // Derives the other steps from the coefficients', and returns how far each side can go and stay positive.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Primal, double Dual) CompleteStep()
    {
        solver.Fitted(coefficientStep, aStep);
        double primalFall = Boldness;
        double dualFall = Boldness;
        for (int i = 0; i < a.Length; i++)
        {
            aStep[i] = weights[i] * (targets[i] - aStep[i]);
            double aGrowth = aStep[i] / a[i];
            double restGrowth = -aStep[i] / rest[i];
            belowStep[i] -= below[i] * (1 + aGrowth);
            aboveStep[i] -= above[i] * (1 + restGrowth);
            primalFall = double.MaxNative(primalFall, -double.MinNative(aGrowth, restGrowth));
            dualFall = double.MaxNative(dualFall, -double.MinNative(belowStep[i] / below[i], aboveStep[i] / above[i]));
        }

        return (Boldness / primalFall, Boldness / dualFall);
    }
}
