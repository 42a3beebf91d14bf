namespace RobustRegression;

/// <summary>What the rest of the library may ask of a method, instead of which one it is.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>It is least squares itself, and so has nothing to be compared with.</summary>
    LeastSquares = 1,

    /// <summary>It withstands outliers in the predictors, and in groups.</summary>
    HighBreakdown = 2,

    /// <summary>It shrinks on purpose, so t tests and intervals would not hold.</summary>
    Biased = 4,

    /// <summary>It fits another part of the response than its centre.</summary>
    OffCentre = 8,

    /// <summary>It works without weights.</summary>
    Weightless = 16,

    /// <summary>Its weights do not give an ordinary row about 1, as inverse variances do not.</summary>
    UnscaledWeights = 32,
}
