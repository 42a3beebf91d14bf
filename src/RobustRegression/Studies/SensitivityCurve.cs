namespace RobustRegression;

/// <summary>How one coefficient of each method responds as one value of the data is moved.</summary>
public sealed class SensitivityCurve
{
    private const int DefaultPoints = 41;

    // How far the value travels each way, in ranges of its column.
    private const double DefaultReach = 3;

    private SensitivityCurve(
        int row,
        Column column,
        string term,
        double[] values,
        Dictionary<string, IReadOnlyList<double?>> estimates
    )
    {
        (Row, Column, Term, Values, Estimates) = (row, column.Name, term, values.AsReadOnly(), estimates.AsReadOnly());
        Observed = column.Values[row - 1];
    }

    /// <summary>The number of the row that moves.</summary>
    public int Row { get; }

    /// <summary>The column in which it moves.</summary>
    public string Column { get; }

    /// <summary>The value that the data really has there.</summary>
    public double Observed { get; }

    /// <summary>The coefficient that is watched.</summary>
    public string Term { get; }

    /// <summary>The values that were tried.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>For each method, the coefficient at each value; null where the fit failed.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double?>> Estimates { get; }

    /// <summary>Refits as one value moves.</summary>
    /// <param name="data">The data.</param>
    /// <param name="formula">An R-style formula.</param>
    /// <param name="row">The number of the row to move, from 1.</param>
    /// <param name="estimators">The methods; by default least squares, Huber, LAV and MM.</param>
    /// <param name="column">The column to change; by default the response's.</param>
    /// <param name="term">The coefficient to watch; by default the first slope.</param>
    /// <param name="values">The values to try; by default they reach three ranges of the column each way.</param>
    /// <param name="options">Weights, progress and cancellation.</param>
    public static SensitivityCurve Of(
        Table data,
        string formula,
        int row,
        IEnumerable<Estimator>? estimators = null,
        string? column = null,
        string? term = null,
        IEnumerable<double>? values = null,
        FitOptions? options = null
    )
    {
        options ??= FitOptions.Default;
        List<Estimator> methods =
        [
            .. estimators ?? [new Ols(), new MEstimator(new HuberLoss()), new Lav(), new MMEstimator()],
        ];
        RegressionFit baseline = new Ols().Fit(data, formula, options);
        if (!baseline.Rows.Contains(row))
        {
            throw new RegressionException(
                $"Row {row} is not among the rows fitted, which count from 1. Choose one that is."
            );
        }

        Column moving = column is null ? FormulaParser.Parse(formula, data).Response.Columns.First() : data[column];
        int watched = term is null
            ? Math.Min(baseline.Design.HasIntercept ? 1 : 0, baseline.Estimates.Count - 1)
            : baseline.IndexOf(term);
        double[] tried = [.. (values ?? DefaultValues(moving, row)).Order()];
        List<string> names = MethodNames.Distinct(methods);
        double?[][] estimates = [.. methods.Select(_ => new double?[tried.Length])];
        FitOptions single = options with { Threads = 1, Progress = null };
        options
            .ToWork()
            .For(tried.Length, "Moving the point", i =>
            {
                double[] changed = [.. moving.Values];
                changed[row - 1] = tried[i];
                Table moved = data.With(new Column(moving.Name, changed, moving.Kind));
                for (int m = 0; m < methods.Count; m++)
                {
                    estimates[m][i] = TryFit(methods[m], moved, formula, single)
                        ?.Coefficients.ElementAtOrDefault(watched)
                        ?.Estimate;
                }
            });

        var curves = names
            .Zip(estimates)
            .ToDictionary(pair => pair.First, IReadOnlyList<double?> (pair) => pair.Second.AsReadOnly());
        return new SensitivityCurve(row, moving, baseline.Coefficients[watched].Term, tried, curves);
    }

    private static IEnumerable<double> DefaultValues(Column column, int row)
    {
        double[] present = Array.FindAll(column.Values, double.IsFinite);
        double range = present.Max() - present.Min();
        double reach = DefaultReach * (range > 0 ? range : 1);
        return Enumerable
            .Range(0, DefaultPoints)
            .Select(i => column.Values[row - 1] + reach * (2.0 * i / (DefaultPoints - 1) - 1));
    }

    // A value can leave a transform's domain, as a negative one does under log.
    private static RegressionFit? TryFit(Estimator estimator, Table data, string formula, FitOptions options)
    {
        try
        {
            return estimator.Fit(data, formula, options);
        }
        catch (RegressionException)
        {
            return null;
        }
    }
}
