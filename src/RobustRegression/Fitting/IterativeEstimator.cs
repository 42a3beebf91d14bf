namespace RobustRegression;

/// <summary>An estimator that works by rounds of reweighted least squares.</summary>
public abstract record IterativeEstimator : Estimator
{
    private protected IterativeEstimator() { }

    /// <summary>
    /// The textbook stopping rule: stop when no coefficient moves by more than this. Null means the default rule, which
    /// is free of units: stop when the fitted values move by less than 1e-10 of the scale.
    /// </summary>
    public double? Tolerance
    {
        get;
        init => field = value is { } tolerance ? Require.Positive(tolerance, "The tolerance") : null;
    }

    /// <summary>The most rounds to make; 1 gives the one-step estimate.</summary>
    public int MaxIterations
    {
        get;
        init => field = Require.InRange(value, 1, 100_000, "The iteration limit");
    } = Stopping.DefaultRounds;

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            Setter.Of(Settings.Tolerance, tolerance => this with { Tolerance = tolerance }),
            Setter.Of(Settings.MaxIterations, rounds => this with { MaxIterations = rounds }),
        ];

    internal override Stopping StoppingFor(Design design) =>
        new(MaxIterations) { CoefficientRule = Tolerance is { } limit ? (limit, design.Transform) : null };
}
