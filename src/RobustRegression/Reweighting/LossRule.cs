namespace RobustRegression;

/// <summary>Weights from a loss: w = prior · w(factor · r/σ).</summary>
internal sealed class LossRule(Loss loss, ScaleEstimate scaleOf) : WeightRule
{
    private double[]? slopes;

    public Loss Loss => loss;

    /// <summary>The rule of a loss at a scale that does not change.</summary>
    public static LossRule At(Loss loss, double scale) => new(loss, (_, _) => scale);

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

        loss.Weigh(WithFactors(residuals, weights), scale, weights);
        ApplyPriors(weights);
        return scale;
    }

    public override double[]? Slopes(double[] residuals, double scale) =>
        loss.IsSmooth ? PsiPrimes(residuals, scale) : null;

    /// <summary>The result is overwritten by the next call.</summary>
    public double[] PsiPrimes(double[] residuals, double scale)
    {
        slopes ??= Vectors.Scratch(residuals.Length);
        loss.Differentiate(WithFactors(residuals, slopes), scale, slopes);
        ApplyPriors(slopes);
        return slopes;
    }

    private double[] WithFactors(double[] residuals, double[] scratch)
    {
        if (Factors is null)
        {
            return residuals;
        }

        Vectors.Multiply(scratch, residuals, Factors);
        return scratch;
    }

    private void ApplyPriors(double[] values)
    {
        if (Priors is not null)
        {
            Vectors.Multiply(values, values, Priors);
        }
    }
}
