namespace RobustRegression;

/// <summary>Where a row falls on the outlier map.</summary>
public enum RowClass
{
    /// <summary>Ordinary predictors, and near the fit.</summary>
    Regular,

    /// <summary>Ordinary predictors, but far from the fit.</summary>
    VerticalOutlier,

    /// <summary>Outlying predictors, but near the fit, which it makes more precise.</summary>
    GoodLeverage,

    /// <summary>Outlying predictors, and far from the fit. These do the most harm.</summary>
    BadLeverage,
}

/// <summary>
/// A fit's standardized residuals against robust (FAST-MCD) distances of the numeric predictors, after Rousseeuw and van
/// Zomeren (1990). With a high-breakdown fit it finds outliers that come in groups, which classical measures miss.
/// </summary>
public sealed class OutlierMap
{
    internal OutlierMap(RegressionFit fit, Work work)
    {
        var robust = RobustDistances.Of(fit.Design.Original, fit.Estimator.Seed, work);
        (Fit, Distances, DistanceCutoff, Notes) = (fit, robust.Distances.AsReadOnly(), robust.Cutoff, robust.Notes);
        Classes = Vectors.Tabulate(fit.RowCount, Classify).AsReadOnly();
    }

    /// <summary>The fit whose residuals are mapped. The lists run parallel to its rows.</summary>
    public RegressionFit Fit { get; }

    /// <summary>Each row's robust distance from the centre of the predictors.</summary>
    public IReadOnlyList<double> Distances { get; }

    /// <summary>√χ²₀.₉₇₅, beyond which a row is a leverage point; infinite when no predictor is numeric.</summary>
    public double DistanceCutoff { get; }

    /// <summary>Each row's class.</summary>
    public IReadOnlyList<RowClass> Classes { get; }

    /// <summary>What the distances leave out.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Maps the rows of a fit, which should be a high-breakdown one such as <c>mm</c>.</summary>
    public static OutlierMap Of(RegressionFit fit, CancellationToken cancellationToken = default) =>
        new(fit, new Work(null, null, cancellationToken));

    /// <summary>The numbers of the rows in one class.</summary>
    public IReadOnlyList<int> RowsOf(RowClass rowClass) =>
        Array.ConvertAll(PositionsOf(rowClass), position => Fit.Rows[position]);

    internal int[] PositionsOf(RowClass rowClass) =>
        [.. Enumerable.Range(0, Classes.Count).Where(i => Classes[i] == rowClass)];

    private RowClass Classify(int position) =>
        (Distances[position] > DistanceCutoff, Fit.IsOutlier(position)) switch
        {
            (true, true) => RowClass.BadLeverage,
            (true, false) => RowClass.GoodLeverage,
            (false, true) => RowClass.VerticalOutlier,
            (false, false) => RowClass.Regular,
        };
}
