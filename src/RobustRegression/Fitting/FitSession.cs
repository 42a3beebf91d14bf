namespace RobustRegression;

/// <summary>What all the steps and resamples of one fit share.</summary>
internal sealed class FitSession(Design design, Work work, Wording word)
{
    private RobustDistances? distances;

    public Design Design => design;

    public Work Work => work;

    public Wording Word => word;

    public List<string> Warnings { get; } = [];

    /// <summary>Whether any step drew random numbers, so that the report must give the seed.</summary>
    public bool UsedSeed { get; set; }

    /// <summary>The distances of the design's own rows, which a resample keeps.</summary>
    public RobustDistances Distances(int seed) => distances ??= RobustDistances.Efficient(design, seed, Work);
}
