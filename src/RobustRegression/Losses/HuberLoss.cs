using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Huber's loss: quadratic within c and linear beyond. No row is ever ignored.</summary>
/// <param name="C">The tuning constant; the default gives 95% efficiency.</param>
public sealed record HuberLoss(double C = 1.345) : Loss
{
    /// <summary>The tuning constant.</summary>
    public double C { get; } = Require.Positive(C, "The tuning constant");

    /// <inheritdoc/>
    public override string Name => "huber";

    internal override bool IsSmooth => true;

    /// <inheritdoc/>
    public override double Rho(double u) => Math.Abs(u) <= C ? u * u / 2 : C * (Math.Abs(u) - C / 2);

    /// <inheritdoc/>
    public override double Psi(double u) => Math.Clamp(u, -C, C);

    /// <inheritdoc/>
    public override double PsiPrime(double u) => Math.Abs(u) <= C ? 1 : 0;

    /// <inheritdoc/>
    public override double Weight(double u) => Math.Min(1, C / Math.Abs(u));

    internal override Loss Stretched(double factor) => new HuberLoss(C * factor);

    internal override Loss WithConstants(IReadOnlyList<double> constants) => new HuberLoss(OnlyConstant(constants));

    internal override string Describe() => $"Huber, c = {Phrase.Number(C, 4)}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Weigh(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        var from = Vectors.Lanes(residuals);
        var into = Vectors.WritableLanes(weights);
        var limit = new Vector<double>(C * scale);
        for (int lane = 0; lane < from.Length; lane++)
        {
            into[lane] = limit / Vector.MaxNative(limit, Vector.Abs(from[lane]));
        }

        for (int i = from.Length * Vector<double>.Count; i < residuals.Length; i++)
        {
            weights[i] = Weight(residuals[i] / scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Differentiate(ReadOnlySpan<double> residuals, double scale, Span<double> slopes)
    {
        for (int i = 0; i < residuals.Length; i++)
        {
            // A choice between integers needs no branch, and the processor could not predict this one.
            int isWithin = Math.Abs(residuals[i] / scale) <= C ? 1 : 0;
            slopes[i] = isWithin;
        }
    }
}
