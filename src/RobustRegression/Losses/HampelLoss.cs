namespace RobustRegression;

/// <summary>Hampel's three-part loss: ψ rises until a, stays level until b, and falls to zero at c.</summary>
/// <param name="A">Where ψ stops rising.</param>
/// <param name="B">Where ψ starts to fall.</param>
/// <param name="C">Where ψ reaches zero.</param>
public sealed record HampelLoss(double A = 2, double B = 4, double C = 8) : Loss
{
    /// <summary>Where ψ stops rising.</summary>
    public double A { get; } =
        A > 0 && A <= B && B < C && double.IsFinite(C)
            ? A
            : throw new RegressionException(
                $"Hampel's constants are {Phrase.Number(A)}, {Phrase.Number(B)} and {Phrase.Number(C)}, "
                    + "but they need 0 < a ≤ b < c, as in 2,4,8."
            );

    /// <summary>Where ψ starts to fall.</summary>
    public double B { get; } = B;

    /// <summary>Where ψ reaches zero.</summary>
    public double C { get; } = C;

    /// <inheritdoc/>
    public override string Name => "hampel";

    internal override bool IsSmooth => true;

    /// <inheritdoc/>
    public override double Rho(double u)
    {
        double size = Math.Min(Math.Abs(u), C);
        double huber = size <= A ? size * size / 2 : A * (size - A / 2);
        return size <= B ? huber : huber - A * (size - B) * (size - B) / (2 * (C - B));
    }

    /// <inheritdoc/>
    public override double Psi(double u) => Math.Clamp(u, -A, A) * Math.Clamp((C - Math.Abs(u)) / (C - B), 0, 1);

    /// <inheritdoc/>
    public override double PsiPrime(double u)
    {
        double size = Math.Abs(u);
        bool isFalling = size > B && size <= C;
        return size <= A ? 1
            : isFalling ? -A / (C - B)
            : 0;
    }

    internal override Loss Stretched(double factor) => new HampelLoss(A * factor, B * factor, C * factor);

    internal override Loss WithConstants(IReadOnlyList<double> constants) =>
        constants is [double a, double b, double c]
            ? new HampelLoss(a, b, c)
            : throw new UnsuitableValueException("three numbers, such as 2,4,8");

    internal override string Describe() =>
        $"Hampel, a, b, c = {Phrase.Number(A, 4)}, {Phrase.Number(B, 4)}, {Phrase.Number(C, 4)}";
}
