namespace RobustRegression.Workbench;

/// <summary>A column as text, with null for an empty cell.</summary>
internal sealed record RawColumn(string Name, string?[] Cells);

/// <summary>
/// Decides whether a column of text holds numbers, dates, booleans or categories. Where it is nearly one of the first
/// three, or could be read in two ways, the column keeps its text and a fault that names the cell and the cure.
/// </summary>
/// <param name="options">What the user settled.</param>
/// <param name="separator">The file's separator, which hints at its decimal mark.</param>
/// <param name="notes">Receives what was detected.</param>
internal sealed class ColumnTyper(ReadOptions options, char separator, ReadingNotes notes)
{
    private const int EvidenceCells = 2_000;

    private readonly MissingCodes codes = new(options.MissingValues);

    /// <summary>The decimal mark that the file as a whole proves, if any.</summary>
    public char? FileMark { get; init; }

    /// <summary>The one decimal mark that the columns of numbers among these prove, or null for none or both.</summary>
    public static char? ProvenMark(IEnumerable<IEnumerable<string?>> columns)
    {
        List<char> marks =
        [
            .. columns
                .SelectMany(cells =>
                {
                    List<NumberText?> numbers =
                    [
                        .. cells
                            .Where(cell => !CellText.IsMissing(cell))
                            .OfType<string>()
                            .Take(EvidenceCells)
                            .Select(NumberText.Read),
                    ];
                    return 2 * numbers.Count(number => number is null) > numbers.Count
                        ? []
                        : numbers.Select(number => number?.ProvenMark).OfType<char>();
                })
                .Distinct(),
        ];
        return marks is [char only] ? only : null;
    }

    public Column Type(RawColumn raw)
    {
        // Each distinct text is judged once, since a long column of categories has few.
        var tally = raw.Cells.OfType<string>().CountBy(cell => cell).ToList();
        HashSet<string?> missing =
        [
            .. tally.Select(pair => pair.Key).Where(text => CellText.IsMissing(text) || codes.HasText(text)),
        ];
        var column = new RawColumn(raw.Name, Array.ConvertAll(raw.Cells, cell => missing.Contains(cell) ? null : cell));
        var counts = new Dictionary<string, int>(
            tally.Where(pair =>
                !missing.Contains(pair.Key) && !CellText.IsMissing(pair.Key, StringComparison.OrdinalIgnoreCase)
            )
        );
        return AsNumbers(column, counts)
            ?? AsDates(column, counts)
            ?? AsBooleans(column, counts)
            ?? AsText(column, counts);
    }

    // The reading of each distinct text, if those that can be read make up most of the cells or of the distinct texts.
    private Dictionary<string, T>? ReadMost<T>(Dictionary<string, int> counts, Func<string, T?> read)
        where T : struct
    {
        const int Trial = 200;
        if (
            counts.Count > Trial
            && !counts.Keys.Where((_, i) => i % (counts.Count / Trial) == 0).Any(text => read(text) is not null)
        )
        {
            return null;
        }

        Dictionary<string, T> readings = [];
        foreach (string text in counts.Keys)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            if (read(text) is { } reading)
            {
                readings[text] = reading;
            }
        }

        return 2 * readings.Count > counts.Count || 2L * readings.Keys.Sum(text => counts[text]) >= counts.Values.Sum()
            ? readings
            : null;
    }

    private Column? AsNumbers(RawColumn column, Dictionary<string, int> counts)
    {
        if (ReadMost(counts, NumberText.Read) is not { } numbers)
        {
            return null;
        }

        string? ambiguous = numbers.FirstOrDefault(pair => pair.Value.IsAmbiguous).Key;
        char? proven = options.DecimalMark ?? Commonest(numbers.Values.Select(number => number.ProvenMark)) ?? FileMark;
        if ((proven ?? AssumedMark(column, ambiguous)) is not { } mark)
        {
            return Faulty(
                column,
                cell => cell == ambiguous,
                "which could have a decimal mark or a thousands separator. "
                    + "Settle it with --decimal point or --decimal comma."
            );
        }

        // A bare zero has every unit, and one currency sign may stand for its whole column. Percentages must all say so.
        List<string> units = [.. numbers.Values.Where(number => number.Value(mark) != 0).Select(number => number.Unit)];
        string unit = units.Contains("%") ? Commonest(units) : Commonest(units.Where(each => each.Length > 0));
        bool HasOtherUnit(string cell) =>
            numbers.TryGetValue(cell, out NumberText number)
            && number.Unit != unit
            && number.Value(mark) != 0
            && (number.Unit.Length > 0 || unit == "%");
        if (numbers.Keys.Any(HasOtherUnit))
        {
            return Faulty(
                column,
                HasOtherUnit,
                "whose percent or currency sign differs from the other rows'. Write them all alike."
            );
        }

        notes.AddIf(
            mark == ',' && numbers.Values.Any(number => number.Text.Contains(',', StringComparison.Ordinal)),
            "decimal commas",
            column.Name
        );
        notes.AddIf(numbers.Values.Any(number => number.IsGrouped(mark)), "thousands separators", column.Name);
        notes.AddIf(unit.Length > 0, unit == "%" ? "percentages (5% is read as 0.05)" : "currency signs", column.Name);

        foreach (string code in numbers.Keys.Where(cell => codes.HasValue(numbers[cell].Value(mark))).ToList())
        {
            numbers.Remove(code);
            counts.Remove(code);
        }

        return Convert(column, counts, ColumnKind.Number, "a number", cell =>
            numbers.TryGetValue(cell, out NumberText number) ? number.Value(mark) : double.NaN
        );
    }

    // Nothing proves the mark. Commas between cells go with decimal points, and semicolons with decimal commas.
    private char? AssumedMark(RawColumn column, string? ambiguous)
    {
        if (ambiguous is null)
        {
            return '.';
        }

        bool hasComma = ambiguous.Contains(',', StringComparison.Ordinal);
        char? mark = separator switch
        {
            ',' => '.',
            ';' => hasComma ? ',' : null,
            _ => hasComma ? null : '.',
        };
        if (mark is { } assumed && (hasComma || separator != ','))
        {
            string value = Phrase.Number(NumberText.Read(ambiguous)?.Value(assumed) ?? double.NaN);
            notes.Add($"In {Phrase.Quote(column.Name)}, {Phrase.Quote(ambiguous)} was read as {value}.", "--decimal");
        }

        return mark;
    }

    private Column? AsDates(RawColumn column, Dictionary<string, int> counts)
    {
        if (ReadMost(counts, DateText.Read) is not { } dates)
        {
            return null;
        }

        DateOrder? order = options.DateOrder ?? Commonest(dates.Values.Select(date => date.ProvenOrder));
        if (order is null && dates.FirstOrDefault(pair => pair.Value.IsAmbiguous).Key is { } ambiguous)
        {
            return Faulty(
                column,
                cell => cell == ambiguous,
                "which could put the day or the month first. Settle it with --date-order dmy or --date-order mdy."
            );
        }

        notes.AddIf(
            order is not null,
            order == DateOrder.DayFirst ? "dates with the day first" : "dates with the month first",
            column.Name
        );
        notes.AddIf(dates.Keys.Any(DateText.HasShortYear), "two-digit years, read as 1950 to 2049,", column.Name);
        notes.AddIf(
            dates.Keys.Any(DateText.HasBuddhistYear),
            "years of the Buddhist era, read as 543 less,",
            column.Name
        );
        return Convert(column, counts, ColumnKind.Date, "a date like the others", cell =>
            dates.TryGetValue(cell, out DateText date) ? date.Value(order ?? default) : double.NaN
        );
    }

    private Column? AsBooleans(RawColumn column, Dictionary<string, int> counts)
    {
        bool usesInitials = counts.Count == 2 && counts.ContainsKey("T") && counts.ContainsKey("F");
        bool? Read(string text) =>
            usesInitials ? text == "T"
            : bool.TryParse(text, out bool value) ? value
            : null;

        return ReadMost(counts, Read) is not { } truths
            ? null
            : Convert(column, counts, ColumnKind.Boolean, "TRUE or FALSE", cell => truths.TryGetValue(
                    cell,
                    out bool truth
                )
                    ? truth
                        ? 1
                        : 0
                    : double.NaN);
    }

    // A few values like 10mg are the levels of a factor; many are measurements with their unit. Fractions among
    // words are measurements too, of which most were below a limit or missing.
    private static Column AsText(RawColumn column, Dictionary<string, int> counts)
    {
        const int MostLevels = 12;
        bool isMeasurement =
            (counts.Count > MostLevels || 2 * counts.Count > counts.Values.Sum())
            && counts.Keys.Count(NumberText.Resembles) > 0.8 * counts.Count;
        bool hasFractions =
            counts
                .Keys.Take(EvidenceCells)
                .Count(cell => NumberText.Read(cell) is { WithPoint: var value } && value % 1 > 0) > 1;
        return isMeasurement || hasFractions
            ? Faulty(column, cell => NumberText.Read(cell) is null, NotA("a number", column))
            : new Column(column.Name, column.Cells);
    }

    private static Column Convert(
        RawColumn column,
        Dictionary<string, int> counts,
        ColumnKind kind,
        string expected,
        Func<string, double> valueOf
    )
    {
        bool IsUnreadable(string cell) => counts.ContainsKey(cell) && double.IsNaN(valueOf(cell));

        return counts.Keys.Any(IsUnreadable)
            ? Faulty(column, IsUnreadable, NotA(expected, column))
            : new Column(
                column.Name,
                Array.ConvertAll(column.Cells, cell => cell is null ? double.NaN : valueOf(cell)),
                kind
            );
    }

    private static string NotA(string expected, RawColumn column) =>
        $"which is not {expected}. Correct it, list it under --missing, or write "
        + $"factor({FormulaScanner.Spell(column.Name)}) if the column holds categories; "
        + "if it names the rows, give it to --label.";

    private static Column Faulty(RawColumn column, Predicate<string> isAtFault, string explanation)
    {
        int index = Array.FindIndex(column.Cells, cell => cell is not null && isAtFault(cell));
        string? fault =
            index < 0
                ? null
                : $"Column {Phrase.Quote(column.Name)} has {Phrase.Quote(column.Cells[index] ?? "")} in row "
                    + $"{index + 1}, {explanation}";
        return new Column(column.Name, column.Cells, fault);
    }

    private static T? Commonest<T>(IEnumerable<T?> votes)
        where T : struct =>
        votes
            .OfType<T>()
            .CountBy(vote => vote)
            .OrderByDescending(pair => pair.Value)
            .Select(pair => (T?)pair.Key)
            .FirstOrDefault();

    private static string Commonest(IEnumerable<string> votes) =>
        votes.CountBy(vote => vote).OrderByDescending(pair => pair.Value).Select(pair => pair.Key).FirstOrDefault("");
}
