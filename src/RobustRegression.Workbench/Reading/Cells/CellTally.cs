namespace RobustRegression.Workbench;

/// <summary>A column as text, with null for an empty cell.</summary>
internal sealed record RawColumn(string Name, string?[] Cells);

/// <summary>A column's cells and their distinct texts, each of which is judged only once.</summary>
internal sealed class CellTally
{
    private const int MostLevels = 12;

    private readonly CancellationToken cancellation;

    public CellTally(RawColumn raw, ReadOptions options)
    {
        var codes = new MissingCodes(options.MissingValues);
        var tally = raw.Cells.OfType<string>().CountBy(cell => cell).ToList();
        bool IsGap(string text) =>
            codes.HasText(text) || (CellText.IsMissing(text) && !options.KeptValues.Contains(text));

        Name = raw.Name;
        Gaps = [.. tally.Select(pair => pair.Key).Where(IsGap)];
        Cells = Gaps.Count == 0 ? raw.Cells : Array.ConvertAll(raw.Cells, cell => Gaps.Contains(cell) ? null : cell);
        Counts = new(
            tally.Where(pair =>
                !Gaps.Contains(pair.Key) && !CellText.IsMissing(pair.Key, StringComparison.OrdinalIgnoreCase)
            )
        );
        IEnumerable<string> listed = tally.Select(pair => pair.Key).Where(options.KeptValues.Contains);
        Kept = [.. listed.Where(text => !Gaps.Contains(text) && !Counts.ContainsKey(text))];
        cancellation = options.CancellationToken;
    }

    public string Name { get; }

    /// <summary>The cells, with null for a missing one.</summary>
    public string?[] Cells { get; }

    /// <summary>How often each text occurs that has to be read. Any other is missing among numbers or dates.</summary>
    public Dictionary<string, int> Counts { get; }

    /// <summary>The spellings that were taken as missing.</summary>
    public HashSet<string?> Gaps { get; }

    /// <summary>The spellings of a missing value that occur here, and that the user wants as categories.</summary>
    public List<string> Kept { get; }

    /// <summary>Whether the texts are too varied to be the levels of a factor.</summary>
    public bool HasManyTexts => Counts.Count > MostLevels || 2 * Counts.Count > Counts.Values.Sum();

    public string NotA(string expected, Wording word) =>
        $"which is not {expected}. Correct it, list it under {word(Settings.MissingValues)}, or write "
        + $"factor({FormulaScanner.Spell(Name)}) if the column holds categories; "
        + $"if it names the rows, give it to {word(Settings.Label)}.";

    /// <summary>The reading of each text, if most of the cells or of the texts can be read.</summary>
    public Dictionary<string, T>? ReadMost<T>(Func<string, T?> read)
        where T : struct
    {
        const int Trial = 200;
        if (
            Counts.Count > Trial
            && !Counts.Keys.Where((_, i) => i % (Counts.Count / Trial) == 0).Any(text => read(text) is not null)
        )
        {
            return null;
        }

        Dictionary<string, T> readings = [];
        foreach (string text in Counts.Keys)
        {
            cancellation.ThrowIfCancellationRequested();
            if (read(text) is { } reading)
            {
                readings[text] = reading;
            }
        }

        return 2 * readings.Count > Counts.Count || 2L * readings.Keys.Sum(text => Counts[text]) >= Counts.Values.Sum()
            ? readings
            : null;
    }

    /// <summary>The column of values, or a faulty one if some text gives NaN.</summary>
    public Column Convert(ColumnKind kind, Func<string, double> valueOf, string explanation)
    {
        bool IsUnreadable(string cell) => Counts.ContainsKey(cell) && double.IsNaN(valueOf(cell));

        return Counts.Keys.Any(IsUnreadable)
            ? Faulty(IsUnreadable, explanation)
            : new Column(Name, Array.ConvertAll(Cells, cell => cell is null ? double.NaN : valueOf(cell)), kind);
    }

    /// <summary>The column as text, with a fault that names the first cell to blame.</summary>
    public Column Faulty(Predicate<string> isAtFault, string explanation) =>
        new(Name, Cells, Blame(isAtFault, explanation));

    public string? Blame(Predicate<string> isAtFault, string explanation)
    {
        int index = Array.FindIndex(Cells, cell => cell is not null && isAtFault(cell));
        return index < 0 ? null : Fault(Name, Cells[index] ?? "", index, explanation);
    }

    public static string Fault(string column, string cell, int index, string explanation) =>
        $"Column {Phrase.Quote(column)} has {Phrase.Quote(cell)} in row {index + 1}, {explanation}";
}
