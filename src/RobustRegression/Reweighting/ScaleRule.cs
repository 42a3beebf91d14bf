namespace RobustRegression;

/// <summary>Where an M-estimator gets σ in each round.</summary>
public sealed record ScaleRule
{
    private readonly bool isAboutZero;

    private ScaleRule(bool isAboutZero, double? fixedValue)
    {
        this.isAboutZero = isAboutZero;
        FixedValue = fixedValue;
    }

    /// <summary>1.4826·med|r − med r|.</summary>
    public static ScaleRule Mad { get; } = new(false, null);

    /// <summary>med|r|/0.6745, as in R's <c>rlm</c> and in statsmodels.</summary>
    public static ScaleRule MadZero { get; } = new(true, null);

    internal static Setting<ScaleRule> Setting { get; } = new("Scale");

    internal static Remedy UseMadZero { get; } = new(Setting, MadZero.ToString(), "ScaleRule.MadZero");

    internal double? FixedValue { get; }

    /// <summary>A known σ.</summary>
    public static ScaleRule Fixed(double sigma) => new(false, Require.Positive(sigma, "The scale"));

    /// <inheritdoc/>
    public override string ToString() =>
        FixedValue is { } value ? Phrase.Number(value)
        : isAboutZero ? "mad-zero"
        : "mad";

    /// <summary>A fresh estimate for one fit. It returns 0 when most residuals agree but for rounding.</summary>
    internal ScaleEstimate For(Problem problem)
    {
        if (FixedValue is { } value)
        {
            return (_, _) => value;
        }

        var selector = new Selector(problem.Rows);
        return (residuals, aboutZero) =>
        {
            double scale =
                isAboutZero || aboutZero
                    ? selector.MedianDistance(residuals) / 0.6745
                    : 1.4826 * selector.MedianDistance(residuals, selector.Median(residuals));
            return scale <= problem.Resolution ? 0 : scale;
        };
    }
}

/// <summary>The scale of some residuals. With <paramref name="aboutZero"/>, a shift that they share must count too.</summary>
internal delegate double ScaleEstimate(double[] residuals, bool aboutZero);
