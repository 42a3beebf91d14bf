namespace RobustRegression;

/// <summary>
/// How much a standardized residual u costs. To define one, call <see cref="Define"/>, or derive from this type and
/// give ρ and ψ.
/// </summary>
public abstract record Loss
{
    private const double NumericStep = 1e-6;

    /// <summary>The name that reports show.</summary>
    public abstract string Name { get; }

    /// <summary>Whether ψ′ describes ψ well enough for Newton's method. A jump, as in MW1's weight, leaves several fixed points.</summary>
    internal virtual bool IsSmooth => false;

    /// <summary>Whether a row that lies far enough out has no pull at all.</summary>
    internal bool Redescends => Math.Abs(Psi(1e9)) <= 1e-6 * Math.Abs(Psi(0.5));

    /// <summary>A loss from functions. Without ψ′, it is found numerically.</summary>
    public static Loss Define(
        string name,
        Func<double, double> rho,
        Func<double, double> psi,
        Func<double, double>? psiPrime = null
    ) => new DefinedLoss(name, rho, psi, psiPrime);

    /// <summary>ρ(u), the cost.</summary>
    public abstract double Rho(double u);

    /// <summary>ψ(u) = ρ′(u), the pull of a row on the fit.</summary>
    public abstract double Psi(double u);

    /// <summary>ψ′(u), which standard errors need.</summary>
    public virtual double PsiPrime(double u)
    {
        double step = NumericStep * Math.Max(1, Math.Abs(u));
        return (Psi(u + step) - Psi(u - step)) / (2 * step);
    }

    /// <summary>w(u) = ψ(u)/u, the weight of a row in each round of least squares.</summary>
    public virtual double Weight(double u) => Math.Abs(u) < NumericStep ? Psi(NumericStep) / NumericStep : Psi(u) / u;

    /// <summary>The variance of least squares over this loss's, in large samples with normal errors.</summary>
    public double Efficiency()
    {
        // E[uψ] equals E[ψ′] under the normal, and also counts any jump in ψ.
        double slope = NormalMean.Of(u => u * Psi(u));
        return slope * slope / NormalMean.Of(u => Psi(u) * Psi(u));
    }

    /// <summary>The same loss, widened or narrowed until it has this efficiency, such as 0.95.</summary>
    public Loss WithEfficiency(double efficiency)
    {
        Require.StrictlyBetween(efficiency, 0, 1, "The efficiency");
        double low = 1.0 / 64;
        double high = 64;
        if (!(Stretched(low).Efficiency() < efficiency && Stretched(high).Efficiency() > efficiency))
        {
            throw new RegressionException(
                $"No tuning of {Name} has an efficiency of {Phrase.Number(efficiency)}. "
                    + "Choose another, such as 0.95, or give the constant."
            );
        }

        for (int round = 0; round < 40; round++)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = Stretched(middle).Efficiency() < efficiency ? (middle, high) : (low, middle);
        }

        return Stretched(high);
    }

    internal static double OnlyConstant(IReadOnlyList<double> constants) =>
        constants is [double only]
            ? only
            : throw new UnsuitableValueException("one number with a decimal point, such as 1.5");

    /// <summary>The loss with every tuning constant multiplied by the factor.</summary>
    internal virtual Loss Stretched(double factor) =>
        Define(Name, u => factor * factor * Rho(u / factor), u => factor * Psi(u / factor), u => PsiPrime(u / factor));

    /// <summary>The same loss with other tuning constants; null if it has none to set.</summary>
    internal virtual Loss? WithConstants(IReadOnlyList<double> constants) => null;

    /// <summary>The name with the tuning constants, for reports.</summary>
    internal virtual string Describe() => Name;

    /// <summary>The weights of residuals at one scale. The two spans may be the same.</summary>
    internal virtual void Weigh(ReadOnlySpan<double> residuals, double scale, Span<double> weights)
    {
        for (int i = 0; i < residuals.Length; i++)
        {
            double u = residuals[i] / scale;
            weights[i] = Weight(u);
            if (!(weights[i] >= 0 && weights[i] <= Limits.LargestMagnitude))
            {
                throw new RegressionException(
                    $"The loss {Phrase.Quote(Name)} gives the weight {Phrase.Number(weights[i])} at u = "
                        + $"{Phrase.Number(u)}. "
                        + "Make ψ(u) finite, with the sign of u."
                );
            }
        }
    }

    /// <summary>ψ′ of residuals at one scale. The two spans may be the same.</summary>
    internal virtual void Differentiate(ReadOnlySpan<double> residuals, double scale, Span<double> slopes)
    {
        for (int i = 0; i < residuals.Length; i++)
        {
            slopes[i] = PsiPrime(residuals[i] / scale);
        }
    }

    private sealed record DefinedLoss(
        string Label,
        Func<double, double> Cost,
        Func<double, double> Pull,
        Func<double, double>? Slope
    ) : Loss
    {
        public override string Name => Label;

        public override double Rho(double u) => Cost(u);

        public override double Psi(double u) => Pull(u);

        public override double PsiPrime(double u) => Slope is null ? base.PsiPrime(u) : Slope(u);

        public override string ToString() => Label;
    }
}
