namespace RobustRegression;

/// <summary>Seeded resampling, which suits every method.</summary>
internal sealed class BootstrapCovariance() : CovarianceRule("bootstrap")
{
    public override bool Resamples => true;

    public override bool Suits(Type equations) => true;

    public override Uncertainty? Of(Evidence evidence) =>
        Uncertainty.Of(
            evidence.Equations is { } equations
                ? equations.Resample(evidence.Resampling)
                : evidence.Resampling.OfRefits()
        );

    public override string WhyNone(Wording word) =>
        "The resamples mostly failed or all agreed, as with heavy ties, "
        + "so there are no standard errors. Use fewer terms, or huber.";
}
