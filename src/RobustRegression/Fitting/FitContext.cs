namespace RobustRegression;

/// <summary>What an estimator is told besides the problem, and where it leaves its messages.</summary>
/// <param name="Design">The design that the problem, or the resample, comes from.</param>
/// <param name="Work">Threads, cancellation and progress.</param>
/// <param name="Covariance">The covariance formula to compute, or null for none.</param>
internal sealed record FitContext(Design Design, Work Work, CovarianceKind? Covariance)
{
    public List<string> Warnings { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>One of many refits, of which only the coefficients are kept.</summary>
    public bool IsResample { get; private init; }

    public FitContext ForResample() => new(Design, Work.Nested(), null) { IsResample = true };

    /// <summary>For a fit that only starts another, and whose messages are not the user's concern.</summary>
    public FitContext ForStart() => new(Design, Work, null) { IsResample = IsResample };
}
