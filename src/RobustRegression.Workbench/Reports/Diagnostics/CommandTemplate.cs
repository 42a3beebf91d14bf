namespace RobustRegression.Workbench;

/// <summary>Writes a fit command for the data and formula at hand, ready to run in a notebook or a terminal.</summary>
/// <param name="IsNotebook">Whether to write a magic command.</param>
/// <param name="Arguments">The options that name and read the data.</param>
internal sealed record CommandTemplate(bool IsNotebook, IReadOnlyList<(string Option, string Value)> Arguments)
{
    /// <summary>For a result that came from the API: the table's name is the best guess at how a command would find it.</summary>
    public static CommandTemplate For(RegressionFit fit)
    {
        ModelFrame frame = fit.Design.Frame;
        (string, string)[] weights = frame.WeightColumn is { } column ? [("--weights", column)] : [];
        return new CommandTemplate(
            true,
            [("--data", frame.Rows.Table.Name ?? "data"), ("--formula", frame.Formula), .. weights]
        );
    }

    public string Fit(string options) =>
        $"{(IsNotebook ? "#!robust-fit" : "robust fit")} "
        + $"{string.Join(' ', Arguments.Select(argument => $"{argument.Option} {Quote(argument.Value)}"))} {options}";

    // A shell runs what is between backticks or after a dollar sign unless the quotes are single.
    private string Quote(string value)
    {
        if (value.Length > 0 && value.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '_' or '/' or '-'))
        {
            return value;
        }

        if (IsNotebook || !value.AsSpan().ContainsAny("`$\"!") && !value.Contains(@"\\", StringComparison.Ordinal))
        {
            return $"\"{value}\"";
        }

        return $"'{value.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";
    }
}
