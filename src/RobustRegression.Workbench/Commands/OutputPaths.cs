namespace RobustRegression.Workbench;

/// <summary>The files that a command writes. They are checked before any work, and may not replace its inputs.</summary>
internal sealed class OutputPaths(Arguments arguments)
{
    public void Check()
    {
        Option[] inputs = [OptionTable.Data, OptionTable.Predict, OptionTable.Omega];
        Dictionary<string, Option> taken = new(
            OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase
        );
        foreach (Option input in inputs.Where(option => File.Exists(arguments.Text(option))))
        {
            taken[Resolved(input)] = input;
        }

        foreach (
            Option output in new[] { OptionTable.Html, OptionTable.Export, OptionTable.ExportRows }.Where(arguments.Has)
        )
        {
            string path = Resolved(output);
            string typed = Phrase.Quote(arguments.Required(output));
            if (!taken.TryAdd(path, output))
            {
                throw new RegressionException(
                    $"{output} would overwrite {typed}, the file of {taken[path]}. Choose another name."
                );
            }

            if (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(path)))
            {
                throw new RegressionException($"{output} cannot write {typed}. Name a file in a folder that exists.");
            }

            if (output != OptionTable.Html)
            {
                _ = TableExport.WriterFor(path);
            }
        }
    }

    public void Write(CommandResult result)
    {
        if (arguments.Text(OptionTable.Html) is { } page)
        {
            result.Report.Value.SaveHtml(page);
        }

        if (arguments.Text(OptionTable.Export) is { } main)
        {
            result.MainTable?.Invoke().Save(main);
        }

        if (arguments.Text(OptionTable.ExportRows) is { } rows)
        {
            result.RowTable?.Invoke().Save(rows);
        }
    }

    private string Resolved(Option option)
    {
        string typed = arguments.Required(option);
        try
        {
            var file = new FileInfo(typed);
            return (file.Exists ? file.ResolveLinkTarget(returnFinalTarget: true) ?? file : file).FullName;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new RegressionException($"{Phrase.Quote(typed)} is no usable file name. Correct {option}.", error);
        }
    }
}
