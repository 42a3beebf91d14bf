namespace RobustRegression.Workbench;

/// <summary>Tells a header from the titles above it and the data below it: it has names where the later rows have values.</summary>
internal sealed class HeaderFinder
{
    private readonly IReadOnlyList<RawRow> rows;
    private readonly List<RawRow> body;
    private readonly int width;
    private readonly int[] valueColumns;

    public HeaderFinder(IReadOnlyList<RawRow> rows)
    {
        this.rows = rows;
        body = [.. rows.Skip(rows.Count / 2).Take(30)];
        width = body.Select(row => row.Filled).Order().ElementAt(body.Count / 2);
        valueColumns = [.. Enumerable.Range(0, body.Max(row => row.Cells.Length)).Where(HoldsValues)];
        FirstData = rows.FirstOrDefault(row => IsWide(row) && Values(row) > Names(row));
    }

    public RawRow? FirstData { get; }

    /// <summary>Null if the table starts with its data.</summary>
    public RawRow? Header()
    {
        if (FirstData is null)
        {
            return rows.FirstOrDefault(row => IsWide(row) && row.Filled >= width) ?? rows[0];
        }

        // Settings such as "Scans: 5" may look like data, but they do not fill the table's width.
        List<RawRow> above = [.. rows.TakeWhile(row => Values(row) < valueColumns.Length).Where(IsWide)];
        List<RawRow> complete = above.FindAll(row =>
            NamesAllValues(row) && row.Filled >= width - 1 && HasLine(row.Line + 1)
        );
        if (complete.Count > 0)
        {
            return complete.FindLast(row => !HasLine(row.Line - 1)) ?? complete[0];
        }

        RawRow? partial = above.Where(row => row.Line < FirstData.Line).MaxBy(row => (Names(row), row.Filled));
        bool isTitle = partial is null || partial.Filled < FirstData.Filled - 1;
        return isTitle && IsNamedByNumbers(FirstData) ? FirstData : partial;
    }

    /// <summary>A line of units or descriptions below the names.</summary>
    public bool IsSubheading(RawRow row) =>
        Values(row) == 0
        && valueColumns.Count(j =>
            IsName(row[j]) && row[j] is { } text && !NumberText.Resembles(text) && text is not ("-" or "." or "?")
        ) > 1;

    private static bool IsName(string? cell) =>
        !CellText.IsMissing(cell, StringComparison.OrdinalIgnoreCase) && !CellText.IsValue(cell);

    private static double? NumberIn(RawRow row, int column) => NumberText.Read(row[column] ?? "")?.WithPoint;

    private bool HoldsValues(int column) =>
        2 * body.Count(row => CellText.IsValue(row[column])) > body.Count(row => !CellText.IsMissing(row[column]));

    private int Names(RawRow row) => valueColumns.Count(j => IsName(row[j]));

    // A first column of row numbers may go unnamed.
    private bool NamesAllValues(RawRow row) =>
        Names(row) > 0 && Array.TrueForAll(valueColumns, j => IsName(row[j]) || (j == 0 && row[0] is null));

    private int Values(RawRow row) => valueColumns.Count(j => CellText.IsValue(row[j]));

    private bool HasLine(int line) => rows.Any(row => row.Line == line);

    private bool IsWide(RawRow row) =>
        2 * row.Filled >= width && (row.Filled > 1 || (width <= 2 && row[0] is not ['#', ' ', ..])) && row[0] != "#";

    // Columns may be named by years, by wavelengths or by their positions, unlike the values below them.
    private bool IsNamedByNumbers(RawRow row)
    {
        static bool IsYear(double? number) => number is >= 1800 and <= 2600 && double.IsInteger(number.Value);

        int[] numbered = Array.FindAll(valueColumns, j => NumberIn(row, j) is not null);
        List<double> numbers = [.. numbered.Select(j => NumberIn(row, j) ?? 0)];
        List<double> below =
        [
            .. body.Where(other => other != row)
                .SelectMany(other => numbered.Select(j => NumberIn(other, j)))
                .OfType<double>(),
        ];
        bool areYears =
            numbers.Count > 0
            && numbers.TrueForAll(number => IsYear(number))
            && 2 * below.Count(number => IsYear(number)) < below.Count;
        bool countUp =
            numbers.Count > 2
            && numbers[1] > numbers[0]
            && numbers.TrueForAll(double.IsInteger)
            && numbers.Zip(numbers.Skip(1), (one, next) => next - one).Distinct().Count() == 1
            && 2 * below.Count(double.IsInteger) < below.Count;
        return Names(row) > 0 || areYears || countUp;
    }
}
