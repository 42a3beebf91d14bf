namespace RobustRegression;

/// <summary>What a ridge penalty acts on.</summary>
public enum RidgeForm
{
    /// <summary>The slopes of predictors scaled by their standard deviations. The intercept is free.</summary>
    Standardized,

    /// <summary>All coefficients as they are, the intercept included: the textbook's (X′X + kI)⁻¹X′y.</summary>
    Raw,
}

/// <summary>A ridge constant k, or a rule that chooses it.</summary>
public sealed record RidgeConstant
{
    private RidgeConstant(string name, double? value) => (Name, Value) = (name, value);

    /// <summary>Hoerl, Kennard and Baldwin's rule: the number of penalised coefficients × s² / β′β.</summary>
    public static RidgeConstant Hkb { get; } = new("hkb", null);

    /// <summary>The k with the least generalised cross-validation error.</summary>
    public static RidgeConstant Gcv { get; } = new("gcv", null);

    internal double? Value { get; }

    private string Name { get; }

    /// <summary>A given k.</summary>
    public static RidgeConstant Fixed(double k) =>
        new(Phrase.Number(k), Require.NotNegative(k, "The ridge constant k"));

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal static RidgeConstant Of(NumberOrRule k) =>
        k.Number is { } number
            ? Fixed(number)
            : Array.Find([Hkb, Gcv], rule => rule.Name == k.Rule)
                ?? throw new UnsuitableValueException("a number, hkb or gcv");
}
