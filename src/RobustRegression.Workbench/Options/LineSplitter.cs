namespace RobustRegression.Workbench;

/// <summary>
/// Splits a command line into options and their values. A value runs to the next option, so a formula or a path with
/// spaces needs no quotes. Backslashes mean nothing special, as Windows paths require.
/// </summary>
internal static class LineSplitter
{
    private const string OpeningQuotes = "\"'“‘„";
    private const string ClosingQuotes = "\"'”’“";

    /// <summary>For a notebook's line, as it was typed.</summary>
    public static List<(string Name, string? Value)> Split(string line)
    {
        List<(string, string?)> options = [];
        for (int position = SkipSpaces(line, 0); position < line.Length; position = SkipSpaces(line, position))
        {
            int start = position;
            while (
                position < line.Length
                && !char.IsWhiteSpace(line[position])
                && (position == start || line[position] != '=')
            )
            {
                position++;
            }

            string name = line[start..position];
            position = SkipSpaces(line, position < line.Length && line[position] == '=' ? position + 1 : position);
            options.Add(
                (
                    name,
                    position == line.Length || StartsOption(line, position) ? null : ReadValue(line, name, ref position)
                )
            );
        }

        return options;
    }

    /// <summary>For a terminal's arguments, from which the shell has already removed the quotes.</summary>
    public static List<(string Name, string? Value)> Split(IEnumerable<string> arguments)
    {
        List<(string Name, string? Value)> options = [];
        foreach (string argument in arguments)
        {
            if (options.Count == 0 || StartsOption(argument, 0))
            {
                string[] parts = argument.Split('=', 2);
                options.Add((parts[0], parts.ElementAtOrDefault(1)));
            }
            else
            {
                options[^1] = (options[^1].Name, options[^1].Value is { } value ? $"{value} {argument}" : argument);
            }
        }

        return options;
    }

    // Word processors turn two hyphens into a dash.
    private static bool StartsOption(string text, int position) =>
        text.AsSpan(position) switch
        {
            ['-', '-', var letter, ..] => char.IsAsciiLetter(letter),
            ['—', var letter, ..] => char.IsAsciiLetter(letter),
            _ => false,
        };

    private static int SkipSpaces(string line, int position)
    {
        while (position < line.Length && char.IsWhiteSpace(line[position]))
        {
            position++;
        }

        return position;
    }

    private static bool EndsValue(string line, int position) =>
        SkipSpaces(line, position) is var next
        && (next == line.Length || (next > position && StartsOption(line, next)));

    private static string ReadValue(string line, string option, ref int position)
    {
        int start = position;
        int quote = OpeningQuotes.IndexOf(line[start], StringComparison.Ordinal);
        if (quote >= 0)
        {
            while (++position < line.Length)
            {
                if (line[position] == ClosingQuotes[quote] && EndsValue(line, position + 1))
                {
                    return line[(start + 1)..position++];
                }
            }

            throw new RegressionException(
                $"The value of {Phrase.Quote(option)} opens a quote that does not close before the next option. "
                    + "Put all of it in quotes."
            );
        }

        bool isInBackticks = false;
        while (position < line.Length)
        {
            bool endsWord =
                position > start && char.IsWhiteSpace(line[position]) && !char.IsWhiteSpace(line[position - 1]);
            if (endsWord && !isInBackticks && EndsValue(line, position))
            {
                break;
            }

            isInBackticks ^= line[position++] == '`';
        }

        return line[start..position];
    }
}
