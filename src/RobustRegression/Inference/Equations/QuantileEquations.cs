using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Σ(τ − [r &lt; 0])x = 0, as nearly as whole rows allow.</summary>
internal sealed class QuantileEquations(Problem problem, double[] residuals, double scale, double tau)
    : Equations(problem, residuals, scale)
{
    public override CovarianceRule DefaultRule => CovarianceRule.Of(CovarianceKind.Sparsity);

    public double Tau => tau;

    /// <summary>How many rows lie on the far side of the quantile.</summary>
    public double RowsBeyond => Problem.Rows * Math.Min(tau, 1 - tau);

    /// <summary>The residuals, less the q that the fit forces to zero, which say nothing about the errors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ReadOnlySpan<double> FreeResiduals(Problem problem, double[] residuals, out int zeros)
    {
        double[] free = Vectors.Scratch(residuals.Length);
        int count = 0;
        zeros = 0;
        for (int i = 0; i < residuals.Length; i++)
        {
            bool isZero = problem.IsZero(i, residuals[i]);
            zeros += isZero ? 1 : 0;
            if (!isZero || zeros > problem.Width)
            {
                free[count++] = isZero ? 0 : residuals[i];
            }
        }

        return free.AsSpan(0, count);
    }
}
