namespace RobustRegression;

/// <summary>What an estimator found, in the working basis.</summary>
/// <param name="Coefficients">The working coefficients.</param>
/// <param name="Residuals">The residuals on the footing on which they share one scale, that is, after any weighting for variance.</param>
/// <param name="Scale">That scale; 0 for an exact fit.</param>
internal sealed record Solution(double[] Coefficients, double[] Residuals, double Scale)
{
    /// <summary>The weights that the method chose; null means ones.</summary>
    public double[]? Weights { get; init; }

    /// <summary>False for a method that works without weights.</summary>
    public bool HasWeights { get; init; } = true;

    public double[][]? Covariance { get; init; }

    /// <summary>The formula actually used, when it is not the one asked for.</summary>
    public CovarianceKind? CovarianceUsed { get; init; }

    public bool Converged { get; init; } = true;

    public bool IsExact { get; init; }

    /// <summary>A shrunken estimate, around which t tests and intervals would not hold.</summary>
    public bool IsBiased { get; init; }

    public int Iterations { get; init; }

    public double? Objective { get; init; }

    public double? K { get; init; }

    public double? Autocorrelation { get; init; }

    /// <summary>For S and MM: the coefficients whose residuals gave the scale.</summary>
    public double[]? ScaleCoefficients { get; init; }

    public RoundLog? Rounds { get; init; }

    /// <summary>Replays the weights that a round derives from the given coefficients.</summary>
    public Func<double[], double[]>? WeightsFrom { get; init; }

    public List<Vertex>? Vertices { get; init; }

    public Func<double>? RSquared { get; init; }

    public bool IsRSquaredRobust { get; init; }

    /// <summary>The error variance of new rows with the given fitted values, when it is not just the squared scale.</summary>
    public Func<TableRows, double[], double[]>? ErrorVariances { get; init; }

    /// <summary>False when the method has no model of a new row's error.</summary>
    public bool PredictsErrors { get; init; } = true;
}
