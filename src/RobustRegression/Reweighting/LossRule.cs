using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Weights from a loss: w = prior · w(factor · r/σ).</summary>
internal sealed class LossRule(Loss loss, ScaleEstimate scaleOf) : WeightRule
{
    public Loss Loss => loss;

    /// <summary>Multiplies each residual before the loss sees it, as in Schweppe's form.</summary>
    public double[]? Factors { get; init; }

    /// <summary>Multiplies each weight, as in Mallows' form.</summary>
    public double[]? Priors { get; init; }

    public override double Weigh(double[] residuals, double[] weights, bool aboutZero)
    {
        double scale = scaleOf(residuals, aboutZero);
        if (scale == 0)
        {
            return 0;
        }

        if (Factors is not null)
        {
            Vectors.Multiply(weights, residuals, Factors);
        }

        loss.Weigh(Factors is null ? residuals : weights, scale, weights);
        if (Priors is not null)
        {
            Vectors.Multiply(weights, weights, Priors);
        }

        return scale;
    }

    // A weight with a jump, like MW1's, has several nearby fixed points, and only plain rounds define which is reached.
    public override double[]? Slopes(double[] residuals, double scale) =>
        loss is HuberLoss or TukeyLoss or HampelLoss or AndrewsLoss ? PsiPrimes(residuals, scale) : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] PsiPrimes(double[] residuals, double scale)
    {
        double[] slopes = Vectors.Scaled(residuals, 1 / scale);
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = (Priors?[i] ?? 1) * loss.PsiPrime(slopes[i] * (Factors?[i] ?? 1));
        }

        return slopes;
    }
}
