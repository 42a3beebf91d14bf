namespace RobustRegression.Workbench;

/// <summary>Lines up the headers that R and NumPy write with the rows below them.</summary>
internal static class HeaderRepair
{
    public static List<RawRow> Apply(List<RawRow> rows, char separator) =>
        WithRowNameGap(WithoutCommentMark(rows), separator);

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
    private static List<RawRow> WithRowNameGap(List<RawRow> rows, char separator)
    {
        if (rows is not [{ Cells.Length: > 1 } header, _, _, ..] || header.Cells.Any(CellText.IsValue))
        {
            return rows;
        }

        List<RawRow> data = rows[1..];
        bool isShort =
            data.TrueForAll(row => row.Cells.Length == header.Cells.Length + 1)
            && data.Exists(row => row.Cells[^1] is not null);

        // Between commas, bare numbers are more likely the halves of numbers with a decimal comma, unless they count the rows.
        bool NamesRow(RawRow row, int index) =>
            row[0] is { } first
            && (
                row.StartsQuoted
                || !CellText.IsValue(first)
                || (separator == ',' ? first == Numerals.Whole(index + 1) : first.All(char.IsAsciiDigit))
            );

        bool hasNames =
            isShort
            && data.DistinctBy(row => row[0]).Count() == data.Count
            && data.Where(NamesRow).Count() == data.Count;
        return hasNames ? [header with { Cells = [null, .. header.Cells] }, .. data] : rows;
    }
}
