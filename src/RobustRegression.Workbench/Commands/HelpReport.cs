namespace RobustRegression.Workbench;

/// <summary>A command's help, from the option table.</summary>
internal static class HelpReport
{
    public static Report Of(Command command) =>
        new(
            command.Invocation,
            null,
            [
                new Paragraph(command.Summary),
                new CommandLine(command.Example),
                new Grid(
                    GridColumn.Text("Option", command.Options.Select(option => $"{option} {option.Value}".TrimEnd())),
                    GridColumn.Text("Meaning", command.Options.Select(option => option.Help))
                ),
                new Notes([
                    $"Methods: {string.Join(", ", MethodTable.Names)}.",
                    $"Covariances: {string.Join(", ", OptionTable.Covariance.Choices)}.",
                    command.Verb == Verbs.Simulate ? null : $"Built-in data sets: {string.Join(", ", DataSets.Names)}.",
                ]),
            ]
        );
}
