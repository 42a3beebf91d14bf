namespace RobustRegression.Workbench;

/// <summary>Results as tables, which can be shown, exported or fitted in turn. A null becomes a missing value.</summary>
public static class ResultTables
{
    /// <summary>One row for each coefficient.</summary>
    public static Table CoefficientTable(this RegressionFit fit) =>
        new(CoefficientColumns(fit.Coefficients)) { Name = "coefficients" };

    /// <summary>One row for each method and coefficient.</summary>
    public static Table CoefficientTable(this Comparison comparison)
    {
        var rows = comparison
            .Entries.SelectMany(entry =>
                entry.Fit?.Coefficients.Select(coefficient => (entry.Method, coefficient)) ?? []
            )
            .ToList();
        return new Table([
            Column.FromText("method", rows.Select(row => row.Method)),
            .. CoefficientColumns([.. rows.Select(row => row.coefficient)]),
        ])
        {
            Name = "coefficients",
        };
    }

    /// <summary>One row for each row of data that was used.</summary>
    public static Table RowTable(this RegressionFit fit) =>
        RowsOf(
            fit,
            Column.FromNumbers("response", fit.Response),
            Column.FromNumbers("fitted", fit.Fitted),
            Column.FromNumbers("residual", fit.Residuals),
            Column.FromNumbers("standardized", fit.StandardizedResiduals),
            WeightColumn("weight", fit),
            Column.FromBooleans("outlier", Enumerable.Range(0, fit.RowCount).Select(fit.IsOutlier)),
            Column.FromBooleans("clearOutlier", fit.Rows.Select(fit.ClearOutliers.ToHashSet().Contains))
        );

    /// <summary>Each method's weight for each row.</summary>
    public static Table RowTable(this Comparison comparison)
    {
        List<RegressionFit> fits = [.. comparison.Entries.Select(entry => entry.Fit).OfType<RegressionFit>()];
        var weights = comparison
            .Entries.Where(entry => entry.Fit?.RowCount == fits[0].RowCount)
            .Select(entry => WeightColumn($"weight {entry.Method}", comparison[entry.Method]));
        return RowsOf(fits[0], weights);
    }

    /// <summary>Each row's robust distance and class.</summary>
    public static Table RowTable(this OutlierMap map) =>
        RowsOf(map.Fit, [Column.FromNumbers("standardized", map.Fit.StandardizedResiduals), .. MapColumns(map)]);

    /// <summary>Each row's influence measures, robust distance and class.</summary>
    public static Table RowTable(this Diagnosis diagnosis) =>
        RowsOf(
            diagnosis.LeastSquares,
            [
                Column.FromNumbers("leverage", diagnosis.Leverage),
                Optional("studentized", diagnosis.Studentized),
                Optional("deleted", diagnosis.Deleted),
                Optional("studentizedDeleted", diagnosis.StudentizedDeleted),
                Optional("dffits", diagnosis.Dffits),
                Optional("cooks", diagnosis.Cooks),
                .. diagnosis.LeastSquares.Coefficients.Select(coefficient =>
                    Optional($"dfbetas {coefficient.Term}", diagnosis.Dfbetas(coefficient.Term))
                ),
                .. MapColumns(diagnosis.OutlierMap),
            ]
        );

    /// <summary>One row for each prediction.</summary>
    public static Table ToTable(this IReadOnlyList<Prediction> predictions) =>
        new(
            Column.FromNumbers("row", predictions.Select(each => (double)each.Row)),
            Optional("fitted", predictions.Select(each => each.Fitted)),
            Optional("stdError", predictions.Select(each => each.StdError)),
            Optional("lower", predictions.Select(each => each.Lower)),
            Optional("upper", predictions.Select(each => each.Upper)),
            Optional("predictionLower", predictions.Select(each => each.PredictionLower)),
            Optional("predictionUpper", predictions.Select(each => each.PredictionUpper))
        )
        {
            Name = "predictions",
        };

    /// <summary>One row for each setting and method.</summary>
    public static Table ToTable(this SimulationResult result)
    {
        IReadOnlyList<SimulationCell> cells = result.Cells;
        Column Numbers(string name, Func<SimulationCell, double?> value) => Optional(name, cells.Select(value));
        return new Table(
            Numbers("n", cell => cell.Setting.SampleSize),
            Column.FromText("outliers", cells.Select(cell => cell.Setting.Outliers.ToString().ToLowerInvariant())),
            Numbers("share", cell => cell.Setting.OutlierShare),
            Numbers("size", cell => cell.Setting.OutlierSize),
            Column.FromText("errors", cells.Select(cell => cell.Setting.Errors.ToString().ToLowerInvariant())),
            Numbers("correlation", cell => cell.Setting.Correlation),
            Column.FromText("method", cells.Select(cell => cell.Method)),
            Numbers("bias", cell => cell.Bias),
            Numbers("mse", cell => cell.Mse),
            Numbers("mseError", cell => cell.MseError),
            Numbers("efficiency", cell => cell.Efficiency),
            Numbers("coverage", cell => cell.Coverage),
            Numbers("weightedMse", cell => cell.WeightedMse),
            Numbers("weightedRSquared", cell => cell.WeightedRSquared),
            Numbers("notConverged", cell => cell.NotConverged),
            Numbers("failed", cell => cell.Failed)
        )
        {
            Name = "simulation",
        };
    }

    internal static string NameOf(RowClass rowClass) =>
        rowClass switch
        {
            RowClass.VerticalOutlier => "vertical outlier",
            RowClass.GoodLeverage => "good leverage",
            RowClass.BadLeverage => "bad leverage",
            RowClass.Regular => "regular",
        };

    internal static Column[] MapColumns(OutlierMap map) =>
        [Column.FromNumbers("robustDistance", map.Distances), Column.FromText("class", map.Classes.Select(NameOf))];

    private static Column Optional(string name, IEnumerable<double?> values) =>
        Column.FromNumbers(name, values.Select(value => value ?? double.NaN));

    private static Column WeightColumn(string name, RegressionFit fit) =>
        Column.FromNumbers(name, fit.Weights ?? Vectors.Filled(fit.RowCount, double.NaN));

    private static Column[] CoefficientColumns(IReadOnlyList<Coefficient> coefficients) =>
        [
            Column.FromText("term", coefficients.Select(each => each.Term)),
            Optional("estimate", coefficients.Select(each => each.Estimate)),
            Optional("stdError", coefficients.Select(each => each.StdError)),
            Optional("statistic", coefficients.Select(each => each.Statistic)),
            Optional("pValue", coefficients.Select(each => each.PValue)),
            Optional("lower", coefficients.Select(each => each.Lower)),
            Optional("upper", coefficients.Select(each => each.Upper)),
        ];

    private static Table RowsOf(RegressionFit fit, params IEnumerable<Column> columns)
    {
        Column[] labels = fit.Labels is null ? [] : [Column.FromText("label", fit.Labels)];
        return new Table([Column.FromNumbers("row", fit.Rows.Select(row => (double)row)), .. labels, .. columns])
        {
            Name = "rows",
        };
    }
}
