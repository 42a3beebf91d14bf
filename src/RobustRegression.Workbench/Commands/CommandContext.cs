using System.Diagnostics;

namespace RobustRegression.Workbench;

/// <summary>One run of a command: what was typed, and the steps that commands share.</summary>
internal sealed class CommandContext(Arguments arguments, IHost host)
{
    public Arguments Arguments => arguments;

    public IHost Host => host;

    public DataSource Source { get; } = new(arguments, host);

    public EstimatorBuilder Estimators => new(this);

    /// <summary>The seconds spent on each stage so far.</summary>
    public OrderedDictionary<string, double> Seconds { get; } = [];

    public string Formula => arguments.Required(DataOptions.Formula);

    public FitOptions FitOptions() =>
        new()
        {
            WeightColumn = arguments.Text(DataOptions.Weights)?.Trim('`'),
            LabelColumn = arguments.Text(DataOptions.Label)?.Trim('`'),
            ConfidenceLevel = arguments.Number(DataOptions.Level) ?? new FitOptions().ConfidenceLevel,
            Threads = arguments.Whole(DataOptions.Threads),
            Progress = host.Progress,
            CancellationToken = host.Cancellation,
            Wording = arguments.Usage.Word,
        };

    public Table Read()
    {
        // A missing formula should not have to wait for a large file.
        _ = arguments.Required(DataOptions.Data) + Formula;
        host.Progress?.Report(new WorkProgress("Reading the data", null));
        return Timed("read", Source.Data);
    }

    public T Timed<T>(string stage, Func<T> compute)
    {
        long start = Stopwatch.GetTimestamp();
        T result = compute();
        Seconds[stage] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return result;
    }
}
