namespace RobustRegression.Workbench;

/// <summary>Lines up the headers that R and NumPy write with the rows below them.</summary>
internal static class HeaderRepair
{
    public static List<RawRow> Apply(List<RawRow> rows, char separator, ReadingNotes notes) =>
        WithRowNameGap(WithoutCommentMark(rows), separator, notes);

    // NumPy writes its header as the last comment before the data.
    private static List<RawRow> WithoutCommentMark(List<RawRow> rows)
    {
        int last = rows.FindIndex(row => row[0] is not ['#', ..]) - 1;
        if (last < 0 || !rows[last + 1].Cells.All(CellText.IsValue))
        {
            return rows;
        }

        string?[] names = rows[last].Cells switch
        {
            ["#", .. var rest] => rest,
            [['#', ' ', .. var first], _, ..] cells when !first.Contains(' ', StringComparison.Ordinal) =>
            [
                first,
                .. cells[1..],
            ],
            _ => [],
        };
        return names.Length == rows[last + 1].Cells.Length
            ? [.. rows[..last], rows[last] with { Cells = names }, .. rows[(last + 1)..]]
            : rows;
    }

    // R's write.table gives the header one cell fewer than the rows, whose first cell is the row's name.
    private static List<RawRow> WithRowNameGap(List<RawRow> rows, char separator, ReadingNotes notes)
    {
        if (rows is not [{ Cells.Length: > 1 } header, _, _, ..] || header.Cells.Any(CellText.IsValue))
        {
            return rows;
        }

        List<RawRow> data = rows[1..];
        if (!data.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1))
        {
            return rows;
        }

        // Between commas, bare numbers are more likely the halves of numbers with a decimal comma, unless they count the rows.
        bool NamesRow(RawRow row, int index) =>
            row[0] is { } first
            && (
                row.StartsQuoted
                || !CellText.IsValue(first)
                || (separator == ',' ? first == Numerals.Whole(index + 1) : first.All(char.IsAsciiDigit))
            );

        bool mayHaveNames =
            data.DistinctBy(row => row[0]).Count() == data.Count && data.Where(NamesRow).Count() == data.Count;
        return mayHaveNames && LastCellIsColumn(header, data, separator, notes)
            ? [header with { Cells = [null, .. header.Cells] }, .. data]
            : rows;
    }

    // The cell too many may instead be the last: a separator at each line's end leaves one, where a remark may stand.
    private static bool LastCellIsColumn(RawRow header, List<RawRow> data, char separator, ReadingNotes notes)
    {
        List<RawRow> filled = data.FindAll(row => row.Cells[^1] is not null);
        bool isQuotedAsByR = header.StartsQuoted && data.TrueForAll(row => row.StartsQuoted && !row.QuotesNumbers);
        if (filled.Count == 0 || (isQuotedAsByR && CellText.IsValue(data[0][0])))
        {
            return filled.Count > 0;
        }

        // A header that starts with "id" names the first cell, unless the second one can be that id.
        bool namesId = header[0]?.ToUpperInvariant() is "ID" or "NO" or "NO." or "INDEX" or "ROW" or "OBS";
        if (namesId && !isQuotedAsByR && data.Exists(row => NumberText.Read(row[1] ?? "")?.ProvenMark is not null))
        {
            return false;
        }

        if (2 * filled.Count > data.Count)
        {
            return true;
        }

        bool areValues = filled.TrueForAll(row => CellText.IsValue(row.Cells[^1]));
        bool isColumn = isQuotedAsByR || (areValues && (filled.Count > 1 || separator == '\t'));
        notes.Warnings.Add(
            $"The rows have one cell more than the header, and few fill the last, as line {filled[0].Line} does. "
                + (isColumn ? "The first cell was taken as the row's name. " : "The last cell was taken as a remark. ")
                + "If that is wrong, give every column a name."
        );
        return isColumn;
    }
}
