namespace RobustRegression;

/// <summary>
/// The modified weights of Ampanthong and Suwattee (2010): ρ is their equation 6 and the weight their equation 7.
/// The weight rises to 1.5 at c and then drops, and beyond c ψ is not ρ′, so reweighting need not settle.
/// </summary>
/// <param name="C">The tuning constant.</param>
public sealed record Mw1Loss(double C = 3) : Loss
{
    /// <summary>The tuning constant.</summary>
    public double C { get; } = Require.Positive(C, "The tuning constant");

    /// <inheritdoc/>
    public override string Name => "mw1";

    /// <inheritdoc/>
    public override double Rho(double u) => Math.Abs(u) <= C ? u * u * (0.25 + Fourth(u) / 6) : Math.Abs(u);

    /// <inheritdoc/>
    public override double Psi(double u) => u * Weight(u);

    /// <inheritdoc/>
    public override double PsiPrime(double u) => Math.Abs(u) <= C ? 0.5 + 5 * Fourth(u) : 0;

    /// <inheritdoc/>
    public override double Weight(double u) =>
        u == 0 ? 1
        : Math.Abs(u) <= C ? 0.5 + Fourth(u)
        : 1 / (C * Math.Abs(u));

    internal override Loss Stretched(double factor) => new Mw1Loss(C * factor);

    internal override Loss WithConstants(IReadOnlyList<double> constants) => new Mw1Loss(OnlyConstant(constants));

    internal override string Describe() => $"modified weights, c = {Phrase.Number(C, 4)}";

    private double Fourth(double u)
    {
        double square = u / C * (u / C);
        return square * square;
    }
}
