using System.Diagnostics;

namespace RobustRegression.Workbench;

/// <summary>Passes progress on only once the work has proved slow, a few times a second, and one report at a time.</summary>
internal sealed class SlowProgress(Action<WorkProgress, TimeSpan> show) : IProgress<WorkProgress>
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.7);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.25);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private TimeSpan next = Patience;

    public static string Describe(WorkProgress progress, TimeSpan elapsed) =>
        $"{progress.Stage}{(progress.Fraction is null ? "…" : ": " + Numerals.Percent(progress.Fraction, 0))} "
        + $"({Numerals.Fixed(elapsed.TotalSeconds, 0)} s)";

    public void Report(WorkProgress value)
    {
        lock (gate)
        {
            if (clock.Elapsed >= next)
            {
                next = clock.Elapsed + Interval;
                show(value, clock.Elapsed);
            }
        }
    }

    /// <summary>Ends the reports, which a result that computes lazily could otherwise send later.</summary>
    public void Stop()
    {
        lock (gate)
        {
            next = TimeSpan.MaxValue;
        }
    }
}
