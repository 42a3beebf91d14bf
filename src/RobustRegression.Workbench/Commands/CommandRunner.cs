using System.Diagnostics;

namespace RobustRegression.Workbench;

/// <summary>Runs one command, the same way for every host.</summary>
internal sealed class CommandRunner(Arguments arguments, IHost host)
{
    private readonly DataSource source = new(arguments, host);
    private readonly EstimatorBuilder estimators = new(arguments, host);
    private readonly OutputPaths outputs = new(arguments, new DataSource(arguments, host));

    /// <summary>The seconds spent on each stage so far.</summary>
    public OrderedDictionary<string, double> Seconds { get; } = [];

    private string Formula => arguments.Required(OptionTable.Formula);

    /// <exception cref="RegressionException">The input is bad.</exception>
    public CommandResult Run()
    {
        outputs.Check();
        return arguments.Command.Verb switch
        {
            Verbs.Fit => Fit(),
            Verbs.Compare => Compare(),
            Verbs.Diagnose => Diagnose(),
            _ => Simulate(),
        };
    }

    /// <summary>Writes the files that were asked for. Hosts call it after showing the result, which a failure here must not lose.</summary>
    public void WriteFiles(CommandResult result) => outputs.Write(result);

    private CommandResult Fit()
    {
        (Estimator estimator, FitOptions options) = (estimators.One(), Options());
        Table data = Read();
        RegressionFit fit = Timed("fit", () =>
        {
            RegressionFit fitted = estimator.Fit(data, Formula, options);
            _ = fitted.Coefficients;
            return fitted;
        });

        List<HypothesisTest> tests = [];
        if (arguments.List(OptionTable.Test) is { } terms)
        {
            tests.Add(fit.WaldTest(terms));
        }

        if (arguments.Text(OptionTable.Reduced) is { } reduced)
        {
            tests.Add(fit.DevianceTest((estimator with { Covariance = null }).Fit(data, reduced, options)));
        }

        var extras = new FitExtras(
            tests,
            arguments.Text(OptionTable.Predict) is { } rows ? fit.Predict(source.NewRows(rows, data)) : null
        );
        Work work = options.ToWork();
        return new CommandResult(fit, new(() => FitReport.Of(fit, extras, work)), json =>
            ResultJson.Fit(json, fit, extras, arguments.Has(OptionTable.Rows), work)
        )
        {
            MainTable = fit.CoefficientTable,
            RowTable = fit.RowTable,
        };
    }

    private CommandResult Compare()
    {
        (List<Estimator> methods, FitOptions options) = (estimators.Several(new Simulation().Estimators), Options());
        Table data = Read();
        Comparison comparison = Timed("fit", () => Comparison.Of(data, Formula, methods, options));
        return new CommandResult(comparison, new(() => Report.Of(comparison)), json =>
            ResultJson.Comparison(json, comparison, arguments.Has(OptionTable.Rows), options.ToWork())
        )
        {
            MainTable = comparison.CoefficientTable,
            RowTable = comparison.RowTable,
        };
    }

    private CommandResult Diagnose()
    {
        // The classical measures are always those of least squares, so naming it leaves the map to the default.
        (Estimator named, FitOptions options) = (estimators.One(), Options());
        Estimator robust = named is Ols or Wls ? new MMEstimator { Seed = named.Seed } : named;
        Table data = Read();
        Diagnosis diagnosis = Timed("fit", () => Diagnosis.Of(data, Formula, options, robust));
        Timed("robust", () => diagnosis.OutlierMap);

        Option[] kept =
        [
            OptionTable.Data,
            OptionTable.Formula,
            OptionTable.Weights,
            OptionTable.Label,
            .. DataSource.ReadingOptions,
        ];
        var template = new CommandTemplate(
            arguments.Command.Host == HostKind.Notebook,
            [.. kept.Where(arguments.Has).Select(option => (option.Name, arguments.Required(option)))]
        );
        return new CommandResult(diagnosis, new(() => DiagnosisReport.Of(diagnosis, template)), json =>
            ResultJson.Diagnosis(json, diagnosis, template)
        )
        {
            RowTable = diagnosis.RowTable,
        };
    }

    private CommandResult Simulate()
    {
        Simulation study = arguments.Choice(OptionTable.Preset) is null
            ? new Simulation()
            : Simulation.ModifiedWeightsStudy;
        study = study with
        {
            Estimators = estimators.Several(study.Estimators),
            Samples = arguments.Whole(OptionTable.Samples) ?? study.Samples,
            SampleSizes = arguments.Wholes(OptionTable.SampleSizes) ?? study.SampleSizes,
            Outliers = arguments.Choices<OutlierKind>(OptionTable.Outliers) ?? study.Outliers,
            OutlierShares = arguments.Numbers(OptionTable.Shares) ?? study.OutlierShares,
            OutlierSizes = arguments.Numbers(OptionTable.OutlierSizes) ?? study.OutlierSizes,
            Errors = arguments.Choices<ErrorDistribution>(OptionTable.Errors) ?? study.Errors,
            Correlations = arguments.Numbers(OptionTable.Correlations) ?? study.Correlations,
            Predictors = arguments.Whole(OptionTable.Predictors) ?? study.Predictors,
            Seed = arguments.Whole(OptionTable.Seed) ?? study.Seed,
            Threads = arguments.Whole(OptionTable.Threads),
        };
        SimulationResult result = Timed("fit", () => study.Run(host.Progress, host.Cancellation));
        return new CommandResult(result, new(() => Report.Of(result)), json => ResultJson.Simulation(json, result))
        {
            MainTable = result.ToTable,
        };
    }

    private Table Read()
    {
        // A missing formula should not have to wait for a large file.
        _ = arguments.Required(OptionTable.Data) + Formula;
        host.Progress?.Report(new WorkProgress("Reading the data", null));
        return Timed("read", source.Data);
    }

    private FitOptions Options() =>
        new()
        {
            WeightColumn = arguments.Text(OptionTable.Weights)?.Trim('`'),
            LabelColumn = arguments.Text(OptionTable.Label)?.Trim('`'),
            ConfidenceLevel = arguments.Number(OptionTable.Level) ?? FitOptions.Default.ConfidenceLevel,
            Threads = arguments.Whole(OptionTable.Threads),
            Progress = host.Progress,
            CancellationToken = host.Cancellation,
        };

    private T Timed<T>(string stage, Func<T> compute)
    {
        long start = Stopwatch.GetTimestamp();
        T result = compute();
        Seconds[stage] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return result;
    }
}
