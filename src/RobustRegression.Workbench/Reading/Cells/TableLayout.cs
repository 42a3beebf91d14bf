namespace RobustRegression.Workbench;

/// <summary>One line of a file or row of a sheet, with null for an empty cell.</summary>
internal sealed record RawRow(int Line, string?[] Cells)
{
    /// <summary>In a sheet: the cells that are text, as opposed to true numbers or dates; null for the others.</summary>
    public string?[] Typed { get; init; } = [];

    public int Filled => Cells.Count(cell => cell is not null);

    public string? this[int column] => column < Cells.Length ? Cells[column] : null;
}

/// <summary>Where a table's header and data are among the rows of a file.</summary>
/// <param name="Header">The header, if there is one.</param>
/// <param name="FirstLine">The line on which the data starts.</param>
internal sealed record TableLayout(RawRow? Header, int FirstLine)
{
    /// <summary>How many rows are looked at to decide.</summary>
    public const int SampleRows = 200;

    public static bool IsValue(string? cell) => cell is not null && (NumberText.Read(cell) is not null || DateText.Read(cell) is not null);

    /// <summary>Takes the first rows that are not empty.</summary>
    public static TableLayout Find(IReadOnlyList<RawRow> rows, int? headerLine)
    {
        if (headerLine is { } line)
        {
            return line == 0
                ? new TableLayout(null, 1)
                : new TableLayout(
                    rows.FirstOrDefault(row => row.Line == line) ?? throw new RegressionException($"Line {line} is empty, so it is not the header. Correct --header-row."),
                    line + 1);
        }

        // The later rows show how wide the table is, and which of its columns hold values.
        List<RawRow> body = [.. rows.Skip(rows.Count / 2).Take(30)];
        int width = body.Select(row => row.Filled).Order().ElementAt(body.Count / 2);
        int[] valueColumns = [.. Enumerable.Range(0, body.Max(row => row.Cells.Length))
            .Where(j => 2 * body.Count(row => IsValue(row[j])) > body.Count(row => !CellText.IsMissing(row[j])))];
        int Names(RawRow row) => valueColumns.Count(j => !CellText.IsMissing(row[j], StringComparison.OrdinalIgnoreCase) && !IsValue(row[j]));
        bool IsWide(RawRow row) => 2 * row.Filled >= width && (row.Filled > 1 || width <= 2) && row[0] is not ['#', ' ', ..];
        bool IsData(RawRow row) => IsWide(row) && valueColumns.Count(j => IsValue(row[j])) > Names(row);

        RawRow? firstData = rows.FirstOrDefault(IsData);
        List<RawRow> above = [.. rows.TakeWhile(row => row != firstData).Where(IsWide)];
        RawRow? header = firstData is null
            ? above.Find(row => row.Filled >= width) ?? rows[0]
            : above.OrderByDescending(Names).ThenByDescending(row => row.Filled).ThenByDescending(row => rows.Any(next => next.Line == row.Line + 1)).FirstOrDefault();
        if (firstData is not null && (header is null || header.Filled < firstData.Filled - 1) && LooksLikeNames(firstData, valueColumns, Names(firstData)))
        {
            header = firstData;
        }

        return new TableLayout(header, header?.Line + 1 ?? firstData?.Line ?? 1);
    }

    // Columns may be named by numbers, as in "region, 2019, 2020" or "y, 1, 2".
    private static bool LooksLikeNames(RawRow row, int[] valueColumns, int names)
    {
        List<double> numbers = [.. valueColumns.Select(j => NumberText.Read(row[j] ?? "")?.WithPoint).OfType<double>()];
        bool countsUp = numbers.Count > 1 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second == pair.First + 1);
        return names > 0 || (countsUp && numbers[0] is >= 1800 and <= 2600);
    }
}
