namespace RobustRegression;

/// <summary>One row of a coefficient table. What the method cannot supply is null.</summary>
public sealed record Coefficient
{
    internal Coefficient(string term) => Term = term;

    /// <summary>The name, as R gives it.</summary>
    public string Term { get; }

    /// <summary>The estimate; null for a term that is a combination of earlier ones.</summary>
    public double? Estimate { get; internal init; }

    /// <summary>The standard error.</summary>
    public double? StdError { get; internal init; }

    /// <summary>The t statistic.</summary>
    public double? Statistic { get; internal init; }

    /// <summary>Those of the t behind the p-value and the interval: n − q, unless the covariance has its own.</summary>
    public double? DegreesOfFreedom { get; internal init; }

    /// <summary>The two-sided p-value, from t with <see cref="DegreesOfFreedom"/>.</summary>
    public double? PValue { get; internal init; }

    /// <summary>The lower end of the confidence interval.</summary>
    public double? Lower { get; internal init; }

    /// <summary>The upper end of the confidence interval.</summary>
    public double? Upper { get; internal init; }
}
