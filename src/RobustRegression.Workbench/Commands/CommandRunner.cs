namespace RobustRegression.Workbench;

/// <summary>Runs one command, the same way for every host.</summary>
internal sealed class CommandRunner(Command command, Arguments arguments, IHost host)
{
    private readonly CommandContext context = new(arguments, host);

    /// <inheritdoc cref="CommandContext.Seconds"/>
    public OrderedDictionary<string, double> Seconds => context.Seconds;

    private OutputPaths Outputs => new(arguments, context.Source);

    /// <inheritdoc cref="Command.Run"/>
    public CommandResult Run()
    {
        Outputs.Check();
        return command.Run(context);
    }

    /// <summary>Writes the files that were asked for. Hosts call it after showing the result, which a failure here must not lose.</summary>
    public void WriteFiles(CommandResult result) => Outputs.Write(result);
}
