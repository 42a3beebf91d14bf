namespace RobustRegression.Workbench;

/// <summary>A command's help, from its options.</summary>
internal static class HelpReport
{
    public static Report Of(Command command, HostKind host)
    {
        Usage usage = command.UsageIn(host);
        string? Choices(string title, params Option[] options) =>
            usage.Options.Intersect(options).FirstOrDefault() is { } option
                ? $"{title}: {string.Join(", ", option.Choices)}."
                : null;

        return new Report(
            usage.Invocation,
            null,
            [
                new Paragraph(command.Summary),
                new CommandLine(usage.Example),
                new Grid(
                    GridColumn.Text("Option", usage.Options.Select(option => $"{option} {option.Value}".TrimEnd())),
                    GridColumn.Text("Meaning", usage.Options.Select(option => option.Help))
                ),
                new Notes([
                    Choices("Methods", MethodOptions.Method, MethodOptions.Methods),
                    Choices("Covariances", MethodOptions.Covariance),
                    Choices("Built-in data sets", DataOptions.Data),
                ]),
            ]
        );
    }
}
