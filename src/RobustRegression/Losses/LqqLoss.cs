using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>
/// The linear-quadratic-quadratic loss of Koller and Stahel (2011): ψ rises as u until c, turns over a width b, and
/// returns to zero so gently that its slope is never below 1 − s = −½.
/// </summary>
internal sealed record LqqLoss(double B, double C) : Loss, IScaleLoss
{
    private const double S = 1.5;

    public override string Name => "lqq";

    internal override bool IsSmooth => true;

    // The width of the last piece.
    private double A => (B * S - 2 * B - 2 * C) / (1 - S);

    public override double Rho(double u) => Shape(new Vector<double>(Math.Abs(u))).Rho[0];

    public override double Psi(double u) => Math.CopySign(Shape(new Vector<double>(Math.Abs(u))).Psi[0], u);

    public override double PsiPrime(double u)
    {
        double size = Math.Abs(u);
        return size >= A + B + C ? 0 : 1 - S * Math.Clamp(size - C, 0, B) / B + (S - 1) * Math.Max(size - B - C, 0) / A;
    }

    public override double Weight(double u) => Math.Abs(u) <= C ? 1 : Psi(u) / u;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Sum, double Slope) ChiSums(ReadOnlySpan<double> residuals, double scale)
    {
        var lanes = Vectors.Lanes(residuals);
        (Vector<double> costs, Vector<double> slopes) = (Vector<double>.Zero, Vector<double>.Zero);
        foreach (Vector<double> lane in lanes)
        {
            Vector<double> size = Vector.Abs(lane) * (1 / scale);
            (Vector<double> rho, Vector<double> psi) = Shape(size);
            costs += rho;
            slopes += psi * size;
        }

        (double sum, double slope) = (Vector.Sum(costs), Vector.Sum(slopes));
        foreach (double residual in residuals[(lanes.Length * Vector<double>.Count)..])
        {
            sum += Rho(residual / scale);
            slope += Psi(residual / scale) * (residual / scale);
        }

        double ceiling = Rho(A + B + C);
        return (sum / ceiling, slope / ceiling);
    }

    internal override Loss Stretched(double factor) => new LqqLoss(B * factor, C * factor);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void Weigh(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        var from = Vectors.Lanes(residuals);
        var into = Vectors.WritableLanes(weights);
        for (int lane = 0; lane < from.Length; lane++)
        {
            Vector<double> size = Vector.MaxNative(Vector.Abs(from[lane]) * (1 / scale), new Vector<double>(C));
            into[lane] = Shape(size).Psi / size;
        }

        for (int i = from.Length * Vector<double>.Count; i < residuals.Length; i++)
        {
            weights[i] = Weight(residuals[i] / scale);
        }
    }

    // Sums over the three pieces, from how far |u| reaches into each, which needs no branch.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vector<double> Rho, Vector<double> Psi) Shape(Vector<double> size)
    {
        (double a, Vector<double> zero) = (A, Vector<double>.Zero);
        Vector<double> rise = Vector.MinNative(size, new Vector<double>(C));
        Vector<double> turn = Vector.MinNative(size - rise, new Vector<double>(B));
        Vector<double> toGo = Vector.MaxNative(zero, new Vector<double>(a) - (size - rise - turn));
        Vector<double> bend = turn * turn * (S / (2 * B));

        // In the last piece ψ is a parabola with its vertex at the end, so it is exactly zero beyond.
        double curvature = (S - 1) / (2 * a);
        Vector<double> tail = toGo * toGo * curvature;
        Vector<long> isBeforeTail = Vector.LessThan(turn, new Vector<double>(B));
        Vector<double> psi = Vector.ConditionalSelect(isBeforeTail, rise + turn - bend, tail);
        Vector<double> rho =
            (rise + turn) * (rise + turn) * 0.5
            + (new Vector<double>(curvature * a * a * a) - tail * toGo - bend * turn) * (1.0 / 3);
        return (rho, psi);
    }
}
