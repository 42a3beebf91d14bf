namespace RobustRegression.Workbench;

/// <summary>
/// Decides whether a column of text holds numbers, dates, booleans or categories. Where it is nearly one of the first
/// three, or could be read in two ways, the column keeps its text and a fault that names the cell and the cure.
/// </summary>
/// <param name="options">What the user settled.</param>
/// <param name="separator">The file's separator, which hints at its decimal mark.</param>
/// <param name="notes">Receives what was detected.</param>
internal sealed class ColumnTyper(ReadOptions options, char separator, ReadingNotes notes)
{
    public const string ErrorsFinding = "spreadsheet errors, read as missing,";

    private const int EvidenceCells = 2_000;
    private const int MostRememberedCells = 100_000;

    /// <summary>The decimal mark that the file as a whole proves, if any.</summary>
    public char? FileMark { get; init; }

    /// <summary>For rows to predict: the fitted column, which settles what they leave open.</summary>
    public Column? Fitted { get; init; }

    /// <summary>What is known of any of the file's columns before its cells are looked at.</summary>
    public ColumnReading FileReading =>
        new(options with { CancellationToken = default, Fitted = null }, separator)
        {
            FileMark = FileMark,
            Mark = options.DecimalMark ?? FileMark,
        };

    /// <summary>The one decimal mark that the columns of numbers among these prove, or null for none or both.</summary>
    public static char? ProvenMark(IEnumerable<IEnumerable<string?>> columns)
    {
        static List<NumberText?> Evidence(IEnumerable<string?> cells) =>
            [
                .. cells
                    .OfType<string>()
                    .Where(cell => !CellText.IsMissing(cell))
                    .Take(EvidenceCells)
                    .Select(NumberText.Read),
            ];

        List<char> marks = [.. columns.Select(Evidence).SelectMany(DecimalMarks.ProvenBy).Distinct()];
        return marks is [char only] ? only : null;
    }

    public Column Type(RawColumn raw)
    {
        var cells = new CellTally(raw, options);
        Column column =
            cells is { Counts.Count: 0, Kept.Count: > 0 }
                ? AsText(cells)
                : new NumberTyper(cells, FileReading, Fitted, notes).Type()
                    ?? AsDates(cells)
                    ?? AsBooleans(cells)
                    ?? AsText(cells);
        notes.AddIf(cells.Gaps.Any(gap => CellText.IsSpreadsheetError(gap)), ErrorsFinding, raw.Name);
        notes.AddIf(
            cells.Kept.Count > 0 && column.Kind != ColumnKind.Text,
            $"a spelling from {notes.Word(ReadSettings.KeptValues)} among numbers or dates, where it is still missing,",
            raw.Name
        );

        ColumnReading reading = ColumnReading.Of(column) ?? FileReading;
        bool remembers = raw.Cells.Length <= MostRememberedCells || reading.IsGuess || column.Kind == ColumnKind.Text;
        return column.WithOrigin(reading with { Cells = remembers ? raw.Cells : null });
    }

    private Column? AsDates(CellTally cells)
    {
        if (cells.ReadMost(DateText.Read) is not { } dates)
        {
            return null;
        }

        DateOrder? order =
            options.DateOrder
            ?? Votes.Commonest(dates.Values.Select(date => date.ProvenOrder))
            ?? ColumnReading.Of(Fitted)?.Order;
        if (order is null && dates.FirstOrDefault(pair => pair.Value.IsAmbiguous).Key is { } ambiguous)
        {
            return cells.Faulty(
                cell => cell == ambiguous,
                "which could put the day or the month first. "
                    + $"Settle it with {notes.Word(ReadSettings.DayFirst)} or {notes.Word(ReadSettings.MonthFirst)}."
            );
        }

        notes.AddIf(
            order is not null,
            order == DateOrder.DayFirst ? "dates with the day first" : "dates with the month first",
            cells.Name
        );
        notes.AddIf(dates.Keys.Any(DateText.HasShortYear), "two-digit years, read as 1950 to 2049,", cells.Name);
        notes.AddIf(
            dates.Keys.Any(DateText.HasBuddhistYear),
            "years of the Buddhist era, read as 543 less,",
            cells.Name
        );
        double Days(string cell) =>
            dates.TryGetValue(cell, out DateText date) ? date.Value(order ?? default) : double.NaN;

        return cells
            .Convert(ColumnKind.Date, Days, cells.NotA("a date like the others", notes.Word))
            .WithOrigin(FileReading with { Order = order });
    }

    private Column? AsBooleans(CellTally cells)
    {
        bool usesInitials =
            (cells.Counts.Count == 2 || Fitted?.Kind == ColumnKind.Boolean)
            && cells.Counts.Keys.All(text => text is "T" or "F");
        double? Read(string text) =>
            usesInitials ? (text == "T" ? 1 : 0)
            : bool.TryParse(text, out bool truth) ? (truth ? 1 : 0)
            : null;

        return cells.Kept.Count == 0 && cells.ReadMost(Read) is { } truths
            ? cells.Convert(
                ColumnKind.Boolean,
                cell => truths.GetValueOrDefault(cell, double.NaN),
                cells.NotA("TRUE or FALSE", notes.Word)
            )
            : null;
    }

    // A few values like 10mg and placebo are the levels of a factor; many are measurements. Fractions among
    // words are measurements too, of which most were below a limit or missing.
    private Column AsText(CellTally cells)
    {
        Dictionary<string, int> counts = cells.Counts;
        bool isMeasurement = cells.HasManyTexts && counts.Keys.Count(NumberText.Resembles) > 0.8 * counts.Count;
        bool hasFractions =
            counts
                .Keys.Take(EvidenceCells)
                .Count(cell => NumberText.Read(cell) is { WithPoint: var value } && value % 1 > 0) > 1;
        if (isMeasurement || hasFractions)
        {
            return cells.Faulty(cell => NumberText.Read(cell) is null, cells.NotA("a number", notes.Word));
        }

        // Among codes such as EU and APAC, NA may be North America or Namibia.
        static bool IsCode(string text) =>
            text is { Length: >= 2 and <= 5 } and not ("YES" or "NO") && text.All(char.IsAsciiLetterUpper);

        bool mayBeLevel = cells.Gaps.Contains("NA") && !options.MissingValues.Contains("NA");
        if (mayBeLevel && 2 * counts.Keys.Count(IsCode) >= counts.Count)
        {
            notes.Add(
                $"In {Phrase.Quote(cells.Name)}, 'NA' was read as missing. "
                    + $"If it is a category, add {notes.Word(ReadSettings.KeepNA)}."
            );
        }

        return new Column(cells.Name, cells.Cells);
    }
}
