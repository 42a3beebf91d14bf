using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Tukey's bisquare: the weight falls smoothly to zero at c.</summary>
/// <param name="C">The tuning constant; the default gives 95% efficiency.</param>
public sealed record TukeyLoss(double C = 4.685) : Loss, IScaleLoss
{
    /// <summary>The tuning constant.</summary>
    public double C { get; } = Require.Positive(C, "The tuning constant");

    /// <inheritdoc/>
    public override string Name => "tukey";

    internal override bool IsSmooth => true;

    /// <inheritdoc/>
    public override double Rho(double u) => C * C / 6 * (1 - Room(u) * Room(u) * Room(u));

    /// <inheritdoc/>
    public override double Psi(double u) => u * Weight(u);

    /// <inheritdoc/>
    public override double PsiPrime(double u) => Room(u) * (5 * Room(u) - 4);

    /// <inheritdoc/>
    public override double Weight(double u) => Room(u) * Room(u);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    (double Sum, double Slope) IScaleLoss.ChiSums(ReadOnlySpan<double> residuals, double scale)
    {
        double reciprocal = 1 / (C * scale);
        var lanes = Vectors.Lanes(residuals);
        Vector<double> cubes = Vector<double>.Zero;
        Vector<double> slopes = Vector<double>.Zero;
        foreach (Vector<double> lane in lanes)
        {
            Vector<double> share = lane * reciprocal;
            Vector<double> square = Vector.MinNative(Vector<double>.One, share * share);
            Vector<double> room = Vector<double>.One - square;
            cubes += room * room * room;
            slopes += room * room * square;
        }

        double cubeSum = Vector.Sum(cubes);
        double slopeSum = Vector.Sum(slopes);
        foreach (double residual in residuals[(lanes.Length * Vector<double>.Count)..])
        {
            double square = Math.Min(1, residual * reciprocal * (residual * reciprocal));
            cubeSum += (1 - square) * (1 - square) * (1 - square);
            slopeSum += (1 - square) * (1 - square) * square;
        }

        return (residuals.Length - cubeSum, 6 * slopeSum);
    }

    internal override Loss Stretched(double factor) => new TukeyLoss(C * factor);

    internal override Loss WithConstants(IReadOnlyList<double> constants) => new TukeyLoss(OnlyConstant(constants));

    internal override string Describe() => $"Tukey bisquare, c = {Phrase.Number(C, 4)}";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Weigh(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        var from = Vectors.Lanes(residuals);
        var into = Vectors.WritableLanes(weights);
        double reciprocal = 1 / (C * scale);
        for (int lane = 0; lane < from.Length; lane++)
        {
            Vector<double> share = from[lane] * reciprocal;
            Vector<double> room = Vector.MaxNative(Vector<double>.Zero, Vector<double>.One - share * share);
            into[lane] = room * room;
        }

        for (int i = from.Length * Vector<double>.Count; i < residuals.Length; i++)
        {
            weights[i] = Weight(residuals[i] / scale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Differentiate(ReadOnlySpan<double> residuals, double scale, Span<double> slopes)
    {
        double reciprocal = 1 / (C * scale);
        for (int i = 0; i < residuals.Length; i++)
        {
            double share = residuals[i] * reciprocal;
            double room = double.MaxNative(0, 1 - share * share);
            slopes[i] = room * (5 * room - 4);
        }
    }

    // 1 − (u/c)² within c, and 0 beyond.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Room(double u) => double.MaxNative(0, 1 - u / C * (u / C));
}
