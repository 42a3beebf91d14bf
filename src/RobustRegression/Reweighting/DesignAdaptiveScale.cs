using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>
/// The scale of Koller and Stahel (2011), which allows for how much the fit has shrunk each residual. It solves
/// Στ²·w(u)·(u² − κ) = 0 with u = r/(τσ). The constants in τ belong to the lqq loss of 95% efficiency.
/// </summary>
internal static class DesignAdaptiveScale
{
    // E[w(e)e²]/E[w(e)] at the normal.
    private const double Kappa = 0.86264;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(Problem problem, double[] residuals, double[] fitWeights, Loss loss, Work work)
    {
        double[] squaredTaus = new WeightedSolver(problem, work).Leverages(fitWeights);
        double[] standardized = Vectors.Scratch(problem.Rows);
        for (int i = 0; i < standardized.Length; i++)
        {
            double leverage = squaredTaus[i];
            double tau = Math.Sqrt(1 - 0.94736 * leverage) * (1 - 0.085948 * leverage);
            (squaredTaus[i], standardized[i]) = (tau * tau, residuals[i] / tau);
        }

        double ScaleFrom(double[] weights) =>
            Math.Sqrt(Vectors.SumOfSquares(residuals, weights) / (Kappa * Vectors.Dot(weights, squaredTaus)));

        double scale = ScaleFrom(fitWeights);
        double[] current = Vectors.Scratch(problem.Rows);
        for (int round = 0; round < Stopping.DefaultRounds && scale > problem.Resolution; round++)
        {
            work.ThrowIfCancelled();
            loss.Weigh(standardized, scale, current);
            (double before, scale) = (scale, ScaleFrom(current));
            if (Math.Abs(scale - before) <= 1e-11 * scale)
            {
                break;
            }
        }

        return scale > problem.Resolution ? scale : 0;
    }
}
