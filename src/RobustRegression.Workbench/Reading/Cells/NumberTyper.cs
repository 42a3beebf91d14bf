namespace RobustRegression.Workbench;

/// <summary>Reads one column as numbers that share a decimal mark and a unit.</summary>
/// <param name="cells">The column.</param>
/// <param name="file">What is known of its file.</param>
/// <param name="fitted">For rows to predict: the fitted column.</param>
/// <param name="notes">Receives what was detected.</param>
internal sealed class NumberTyper(CellTally cells, ColumnReading file, Column? fitted, ReadingNotes notes)
{
    private readonly MissingCodes codes = new(file.Options.MissingValues);

    /// <summary>Null if the column holds something else.</summary>
    public Column? Type()
    {
        if ((Quantities() ?? cells.ReadMost(NumberText.Read)) is not { } numbers || AreCategories(numbers))
        {
            return null;
        }

        var marks = new DecimalMarks(cells, numbers, file, notes);
        if (marks.Choose(fitted) is not { } mark)
        {
            return marks.Unsettled(fitted);
        }

        SetGapsAside(numbers, mark);
        if (marks.Stray(mark) is ({ } stray, var isLikely))
        {
            // Rows to predict have no warnings, so there the fitted values decide.
            if (fitted is null ? isLikely && file.Options.DecimalMark is null : !marks.Fits(fitted, mark))
            {
                return new Column(cells.Name, cells.Cells, stray);
            }

            notes.Warnings.Add(stray);
        }

        // A bare zero has every unit, and one currency sign may stand for its whole column.
        List<string> units = [.. numbers.Values.Where(number => number.Value(mark) != 0).Select(number => number.Unit)];
        bool isMoney = units.Distinct().All(each => each.Length == 0 || UnitText.IsCurrency(each));
        string unit = Votes.Commonest(isMoney ? units.Where(each => each.Length > 0) : units);
        bool HasOtherUnit(string cell) =>
            numbers.TryGetValue(cell, out NumberText number)
            && number.Unit != unit
            && number.Value(mark) != 0
            && (number.Unit.Length > 0 || !isMoney);
        if (numbers.Keys.Any(HasOtherUnit))
        {
            return cells.Faulty(
                HasOtherUnit,
                "whose unit, percent or currency sign differs from the other rows'. Write them all alike."
            );
        }

        Note(numbers.Values, mark, unit);
        double ValueOf(string cell) =>
            numbers.TryGetValue(cell, out NumberText number) ? number.Value(mark) : double.NaN;

        string? unreadable = cells.Counts.Keys.FirstOrDefault(cell => double.IsNaN(ValueOf(cell)));
        string explanation = unreadable is "-" or "–" or "—"
            ? $"which could be a zero or a gap. Write 0 for it, or list it under {notes.Word(Settings.MissingValues)}."
            : cells.NotA("a number", notes.Word);
        return cells
            .Convert(ColumnKind.Number, ValueOf, explanation)
            .WithOrigin(marks.Reading(mark) with { Unit = unit });
    }

    private static bool IsRule(string text) => text.Length >= 3 && !text.AsSpan().ContainsAnyExcept('-');

    // The numbers of a column in which all share a unit, or so many do that the rest must be slips.
    private Dictionary<string, NumberText>? Quantities()
    {
        const int Trial = 200;
        static bool NeedsUnit(string text) => NumberText.Read(text) is null && UnitText.Read(text) is not null;

        if (!cells.Counts.Keys.Take(Trial).Any(NeedsUnit) || cells.ReadMost(UnitText.Read) is not { } numbers)
        {
            return null;
        }

        string unit = Votes.Commonest(numbers.Values.Select(number => number.Unit).Where(each => each.Length > 0));
        bool isMoney = UnitText.IsCurrency(unit);
        bool MayBeBare(double value) => isMoney || value == 0 || codes.HasValue(value);
        bool Fits(string text) =>
            numbers.TryGetValue(text, out NumberText number)
                ? number.Unit == unit || (number.Unit.Length == 0 && MayBeBare(number.WithPoint))
                : IsRule(text);

        int fitting = cells.Counts.Keys.Count(Fits);
        bool areMeasurements = cells.HasManyTexts && fitting > 0.8 * cells.Counts.Count;
        if (fitting == cells.Counts.Count || areMeasurements || fitted?.Kind == ColumnKind.Number)
        {
            return numbers;
        }

        bool allHaveUnits = numbers.Values.Count(number => number.Unit.Length > 0) == cells.Counts.Count;
        notes.AddIf(
            allHaveUnits && !cells.HasManyTexts,
            "numbers with differing units, which count as categories,",
            cells.Name
        );
        return null;
    }

    // Decades, like 1980s, and grades, like 4*.
    private bool AreCategories(Dictionary<string, NumberText> numbers)
    {
        static bool IsDecade(string text) => text is [.., '0', 's'] && text[..^1].All(char.IsAsciiDigit);
        static bool IsGrade(NumberText number) => number is { IsFlagged: true, Text.Length: 1 };

        return fitted is null
            && numbers.Count > 0
            && (numbers.Keys.All(IsDecade) || numbers.Values.All(IsGrade) || HasStarredLevel(numbers));
    }

    // Among a few whole numbers, a 3* that recurs beside a 3 is a level of its own, and no footnote.
    private bool HasStarredLevel(Dictionary<string, NumberText> numbers)
    {
        bool IsLevel(string cell) =>
            numbers[cell].IsFlagged && cells.Counts[cell] > 1 && numbers.ContainsKey(numbers[cell].Text);

        bool hasLevel =
            !cells.HasManyTexts
            && numbers.Values.All(number => number.Text.All(char.IsAsciiDigit))
            && numbers.Keys.Any(IsLevel);
        notes.AddIf(hasLevel, "grades such as 3 and 3*, which count as categories,", cells.Name);
        return hasLevel;
    }

    private void SetGapsAside(Dictionary<string, NumberText> numbers, char mark)
    {
        List<string> rules = [.. cells.Counts.Keys.Where(IsRule)];
        notes.AddIf(rules.Count > 0, "rows of dashes, read as missing,", cells.Name);
        List<string> gaps = [.. rules, .. numbers.Keys.Where(cell => codes.HasValue(numbers[cell].Value(mark)))];
        foreach (string gap in gaps)
        {
            numbers.Remove(gap);
            cells.Counts.Remove(gap);
        }
    }

    private void Note(IReadOnlyCollection<NumberText> numbers, char mark, string unit)
    {
        void NoteAny(Func<NumberText, bool> holds, string finding) =>
            notes.AddIf(numbers.Any(holds), finding, cells.Name);

        NoteAny(number => mark == ',' && number.Text.Contains(',', StringComparison.Ordinal), "decimal commas");
        NoteAny(number => number.IsGrouped(mark), "thousands separators");
        string units =
            unit == "%" && fitted is not null ? "percentages, read on the fitted data's scale,"
            : unit == "%" ? "percentages (5% is read as 0.05)"
            : UnitText.IsCurrency(unit) ? "currency signs"
            : $"the unit {Phrase.Quote(unit)}";
        notes.AddIf(unit.Length > 0, units, cells.Name);
        NoteAny(number => number.IsAccountingZero, "a currency sign with a dash, read as 0,");
        NoteAny(number => number.IsFlagged, "stars or like marks after numbers, which were set aside,");
    }
}
