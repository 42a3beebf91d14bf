namespace RobustRegression.Workbench;

/// <summary>All that commands need from a front end.</summary>
internal interface IHost
{
    IProgress<WorkProgress>? Progress { get; }

    CancellationToken Cancellation { get; }

    /// <summary>The names of the user's variables; none in a terminal.</summary>
    IEnumerable<string> VariableNames { get; }

    /// <summary>The live value of one of <see cref="VariableNames"/>.</summary>
    object? ValueOf(string variable);
}
