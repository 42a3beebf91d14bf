namespace RobustRegression;

/// <summary>One method's part in a comparison: its fit, or why it has none.</summary>
public sealed class ComparisonEntry
{
    internal ComparisonEntry(string method, RegressionFit? fit, string? error) =>
        (Method, Fit, Error) = (method, fit, error);

    /// <summary>The method's name, numbered if it occurs more than once.</summary>
    public string Method { get; }

    /// <summary>The fit, or null if the method failed.</summary>
    public RegressionFit? Fit { get; }

    /// <summary>Why the method failed, or null.</summary>
    public string? Error { get; }
}

/// <summary>Several methods fitted to the same rows. One method's failure does not lose the rest.</summary>
public sealed class Comparison
{
    private Comparison(Design design, IReadOnlyList<ComparisonEntry> entries) => (Design, Entries) = (design, entries);

    /// <summary>The methods, in the order given.</summary>
    public IReadOnlyList<ComparisonEntry> Entries { get; }

    internal Design Design { get; }

    /// <summary>The fit of the method with this name.</summary>
    public RegressionFit this[string method]
    {
        get
        {
            ComparisonEntry entry = Entries.FirstOrDefault(each => each.Method == method)
                ?? throw new RegressionException(
                    "The comparison has no method "
                        + $"{Phrase.Quote(method)}.{Spelling.Hint(method, Entries.Select(each => each.Method))}"
                );
            return entry.Fit ?? throw new RegressionException($"{method} failed: {entry.Error}");
        }
    }

    /// <summary>Fits each estimator to the same formula.</summary>
    public static Comparison Of(
        Table data,
        string formula,
        IEnumerable<Estimator> estimators,
        FitOptions? options = null
    )
    {
        options ??= FitOptions.Default;
        List<Estimator> methods = [.. estimators];
        List<string> names = MethodNames.Distinct(methods);
        var design = Design.Of(data, formula, options, methods.SelectMany(method => method.ExtraColumns));
        List<ComparisonEntry> entries = [];
        foreach ((Estimator method, string name) in methods.Zip(names))
        {
            options.ToWork().Report($"Fitting {name}", entries.Count / (double)methods.Count);
            try
            {
                entries.Add(
                    new ComparisonEntry(
                        name,
                        method.HasOwnWeights ? method.Fit(data, formula, options) : method.Fit(design, options),
                        null
                    )
                );
            }
            catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
            {
                // A user's own loss or estimator may throw anything.
                entries.Add(new ComparisonEntry(name, null, error.Message));
            }
        }

        return entries.Exists(entry => entry.Fit is not null)
            ? new Comparison(design, entries.AsReadOnly())
            : throw new RegressionException($"Every method failed. The first said: {entries[0].Error}");
    }
}
