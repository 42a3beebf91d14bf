using System.Globalization;

namespace RobustRegression.Workbench;

/// <summary>
/// Types a column whose source knows which cells are text, as a variable or a sheet does. Numerals among that text
/// may be numbers, or codes that reading them as numbers would merge.
/// </summary>
/// <param name="options">What the user settled.</param>
/// <param name="separator">The separator of a text file that would hint at the same decimal mark.</param>
/// <param name="notes">Receives what was detected.</param>
internal sealed class StoredText(ReadOptions options, char separator, ReadingNotes notes)
{
    private const int FewLevels = 12;

    private readonly MissingCodes missing = new(options.MissingValues);

    /// <summary>The decimal mark that the source's text as a whole proves, if any.</summary>
    public char? FileMark { get; init; }

    /// <summary>People type into a sheet as into a text file, so its text is guessed unless codes merge.</summary>
    /// <param name="column">Every cell, as text.</param>
    /// <param name="texts">The cells that were stored as text, and null for the others.</param>
    public Column InSheet(RawColumn column, string?[] texts)
    {
        if (!Array.Exists(texts, IsZeroPadded))
        {
            return Guess(column, texts);
        }

        List<string> spellings = Spellings(column.Cells);
        if (!spellings.TrueForAll(IsDigits) || Twins(spellings) is null)
        {
            return Guess(column, texts);
        }

        return AsCodes(WithGaps(column), texts, spellings);
    }

    /// <summary>A variable's text stays as it is, unless all of it spells numbers or dates.</summary>
    /// <param name="column">Every cell, as text, and null for those that are missing.</param>
    /// <param name="texts">The cells that were stored as text, and null for the others.</param>
    public Column InVariable(RawColumn column, string?[] texts)
    {
        List<string> spellings = Spellings(column.Cells);
        if (spellings.TrueForAll(IsDigits) && spellings.Exists(IsZeroPadded))
        {
            return AsCodes(column, texts, spellings);
        }

        bool isFactor =
            spellings.Count <= FewLevels
            && 2 * spellings.Count <= column.Cells.Count(cell => cell is not null)
            && IsAllText(column, texts)
            && (spellings.Exists(IsWord) || Twins(spellings) is not null);
        if (isFactor || spellings.TrueForAll(IsGap))
        {
            notes.AddIf(spellings.Exists(CellText.IsValue), "numerals that are kept as text", column.Name);
            return new Column(column.Name, column.Cells);
        }

        // NA stays a level if the guess is turned down, so the guess must not report it as missing.
        Column guess = Guess(WithGaps(column), texts);
        bool spellsBooleans = guess.Kind == ColumnKind.Boolean && IsAllText(column, texts);
        if (guess.Kind == ColumnKind.Text || spellsBooleans)
        {
            return new Column(column.Name, column.Cells, guess.Fault);
        }

        notes.AddIf(guess.Kind == ColumnKind.Number, "numbers stored as text, which count as numbers,", column.Name);
        notes.AddIf(guess.Kind == ColumnKind.Date, "dates stored as text, which count as dates,", column.Name);
        if (guess.Kind == ColumnKind.Number && Twins(spellings) is var (one, other))
        {
            notes.Add($"In {Phrase.Quote(column.Name)}, {Phrase.Quote(one)} and {Phrase.Quote(other)} count as equal.");
        }

        return guess;
    }

    /// <summary>Types the cells as those of a text file, except that true numbers keep their values.</summary>
    public Column Guess(RawColumn column, string?[] texts)
    {
        // They were spelled with points, and must follow the text beside them if that has decimal commas.
        bool IsTrueFraction(string? cell, int row) =>
            texts[row] is null && cell is not null && cell.Contains('.') && !cell.Contains(':');

        char? mark = options.DecimalMark;
        if (column.Cells.Where(IsTrueFraction).Any())
        {
            mark = Array.Exists(texts, CellText.IsValue) ? mark ?? ColumnTyper.ProvenMark([texts]) ?? '.' : '.';
        }

        string?[] cells =
            mark == ','
                ? [.. column.Cells.Select((cell, row) => IsTrueFraction(cell, row) ? cell?.Replace('.', ',') : cell)]
                : column.Cells;
        var typer = new ColumnTyper(options with { DecimalMark = mark }, separator, notes) { FileMark = FileMark };
        return typer.Type(column with { Cells = cells });
    }

    private static bool IsDigits(string text) => !text.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static bool IsZeroPadded(string? text) => text is ['0', _, ..] && IsDigits(text);

    // Among numbers, any case of a spelling such as NA is missing.
    private static bool IsGap(string text) => CellText.IsMissing(text, StringComparison.OrdinalIgnoreCase);

    private static bool IsWord(string text) => !IsGap(text) && !CellText.IsValue(text);

    private static bool IsAllText(RawColumn column, string?[] texts) =>
        column.Cells.Zip(texts).All(cell => cell is not (not null, null));

    // Two spellings of one number, such as 01 and 1.
    private (string One, string Other)? Twins(List<string> spellings)
    {
        Dictionary<double, string> seen = [];
        foreach (string text in spellings)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
            if (isNumber && !seen.TryAdd(value, text))
            {
                return (seen[value], text);
            }
        }

        return null;
    }

    private bool IsMissing(string? cell) =>
        (CellText.IsMissing(cell) && !options.KeptValues.Contains(cell)) || missing.HasText(cell);

    private RawColumn WithGaps(RawColumn column) =>
        column with
        {
            Cells = Array.ConvertAll(column.Cells, cell => IsMissing(cell) ? null : cell),
        };

    private List<string> Spellings(string?[] cells) =>
        [.. cells.OfType<string>().Distinct().Where(cell => !IsMissing(cell))];

    // A few codes are a factor, and codes that never repeat name the rows. Any others may be meant as numbers.
    private Column AsCodes(RawColumn column, string?[] texts, List<string> spellings)
    {
        bool namesRows = spellings.Count == column.Cells.Length;
        if (IsAllText(column, texts) && (spellings.Count <= FewLevels || namesRows))
        {
            notes.AddIf(true, "codes with leading zeros, which are kept as text,", column.Name);
            return new Column(column.Name, column.Cells);
        }

        int index = Array.FindIndex(column.Cells, IsZeroPadded);
        return new Column(
            column.Name,
            column.Cells,
            $"Column {Phrase.Quote(column.Name)} has the text {Phrase.Quote(column.Cells[index] ?? "")} in row "
                + $"{index + 1}, which could be a code or a number. Write "
                + $"factor({FormulaScanner.Spell(column.Name)}) if the column holds categories, or store it as numbers."
        );
    }
}
