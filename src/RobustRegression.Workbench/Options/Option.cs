namespace RobustRegression.Workbench;

[Flags]
internal enum Verbs
{
    Fit = 1,
    Compare = 2,
    Diagnose = 4,
    Simulate = 8,
    OnData = Fit | Compare | Diagnose,
    All = OnData | Simulate,
}

[Flags]
internal enum HostKind
{
    Notebook = 1,
    Terminal = 2,
    Both = Notebook | Terminal,
}

/// <summary>One option of the commands.</summary>
/// <param name="Name">With its two dashes.</param>
/// <param name="Value">What its value is called in help; null for a flag.</param>
/// <param name="Verbs">The commands that take it.</param>
/// <param name="Help">One or two sentences.</param>
internal sealed record Option(string Name, string? Value, Verbs Verbs, string Help)
{
    public HostKind Hosts { get; init; } = HostKind.Both;

    /// <summary>The values that completion offers.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    public override string ToString() => Name;
}

/// <summary>One of the four commands, as one host offers it.</summary>
internal sealed record Command(Verbs Verb, HostKind Host)
{
    public string Name => Verb.ToString().ToLowerInvariant();

    public string Invocation => (Host == HostKind.Notebook ? "#!robust-" : "robust ") + Name;

    public IEnumerable<Option> Options =>
        OptionTable.All.Where(option => option.Verbs.HasFlag(Verb) && option.Hosts.HasFlag(Host));

    public string Summary =>
        Verb switch
        {
            Verbs.Fit =>
                "Fits a robust regression, and explains which rows are outliers and what they did to least squares.",
            Verbs.Compare => "Fits several methods to the same data, side by side.",
            Verbs.Diagnose =>
                "Measures influence, collinearity and unequal variance, maps the outliers, and advises a method.",
            _ => "Compares methods on simulated data, where the true coefficients are known.",
        };

    public string Example =>
        Invocation
        + Verb switch
        {
            Verbs.Fit => " --data stars --formula \"log.light ~ log.Te\"",
            Verbs.Compare => " --data hbk --formula \"Y ~ .\" --methods ols,huber,lts,mm",
            Verbs.Diagnose => " --data hbk --formula \"Y ~ .\"",
            _ => " --methods ols,huber,mm --outliers y,xy --shares 0.1,0.3",
        };

    public static IEnumerable<Command> AllFor(HostKind host) =>
        [new(Verbs.Fit, host), new(Verbs.Compare, host), new(Verbs.Diagnose, host), new(Verbs.Simulate, host)];
}
