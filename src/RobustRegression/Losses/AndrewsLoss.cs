namespace RobustRegression;

/// <summary>Andrews' wave: ψ is one arch of a sine, ending at πc.</summary>
/// <param name="C">The tuning constant; the default gives 95% efficiency.</param>
public sealed record AndrewsLoss(double C = 1.339) : Loss
{
    /// <summary>The tuning constant.</summary>
    public double C { get; } = Require.Positive(C, "The tuning constant");

    /// <inheritdoc/>
    public override string Name => "andrews";

    internal override bool IsSmooth => true;

    /// <inheritdoc/>
    public override double Rho(double u) => C * C * (IsInside(u) ? 1 - Math.Cos(u / C) : 2);

    /// <inheritdoc/>
    public override double Psi(double u) => IsInside(u) ? C * Math.Sin(u / C) : 0;

    /// <inheritdoc/>
    public override double PsiPrime(double u) => IsInside(u) ? Math.Cos(u / C) : 0;

    /// <inheritdoc/>
    public override double Weight(double u) => u == 0 ? 1 : Math.Abs(Psi(u) / u);

    internal override Loss Stretched(double factor) => new AndrewsLoss(C * factor);

    internal override Loss WithConstants(IReadOnlyList<double> constants) => new AndrewsLoss(OnlyConstant(constants));

    internal override string Describe() => $"Andrews wave, c = {Phrase.Number(C, 4)}";

    private bool IsInside(double u) => Math.Abs(u) <= Math.PI * C;
}
