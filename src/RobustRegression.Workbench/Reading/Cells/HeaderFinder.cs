namespace RobustRegression.Workbench;

/// <summary>Tells a header from the titles above it and the data below it: it has names where the later rows have values.</summary>
internal sealed class HeaderFinder
{
    private readonly IReadOnlyList<RawRow> rows;
    private readonly List<RawRow> body;
    private readonly int width;
    private readonly RowShape shape;
    private readonly int[] valueColumns;

    public HeaderFinder(IReadOnlyList<RawRow> sample)
    {
        rows = FirstTable(sample);
        body = [.. rows.Skip(rows.Count / 2).Take(30)];
        width = MedianFilled(body);

        // A name like "2019 sales" passes for a number with a unit, so units count only when nothing else does.
        var plain = new RowShape(body, CellText.IsValue);
        shape = plain.ValueColumns.Length > 0 ? plain : new RowShape(body, CellText.IsValueOrQuantity);
        valueColumns = shape.ValueColumns;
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
        if (complete.Exists(row => row.Filled == width && !IsProse(row)))
        {
            complete.RemoveAll(IsProse);
        }

        if (complete.Count > 0)
        {
            return complete.FindLast(row => !HasLine(row.Line - 1)) ?? complete[0];
        }

        RawRow? partial = above.Where(row => row.Line < FirstData.Line).MaxBy(row => (Names(row), row.Filled));
        bool isTitle = partial is null || partial.Filled < FirstData.Filled - 1;
        return isTitle && IsNamedByNumbers(FirstData) ? FirstData : partial;
    }

    /// <summary>A line of units or descriptions below the names, or a rule.</summary>
    public bool IsSubheading(RawRow row)
    {
        List<string> cells = [.. valueColumns.Select(j => row[j]).OfType<string>()];
        List<string> names = cells.FindAll(IsCaption);
        if (Values(row) > 0)
        {
            // The unit of a pure number is 1.
            return Values(row) <= names.Count && cells.TrueForAll(cell => cell is "1" or "-" || UnitText.IsUnit(cell));
        }

        // One word among gaps could be a first row whose measurement failed, but that would have its label.
        bool hasLabel = row.Cells.Where((_, j) => !valueColumns.Contains(j)).Any(cell => cell is not (null or "-"));
        return names switch
        {
            [] => width > 1 && !hasLabel && cells.TrueForAll(cell => cell == "-"),
            [string only] => width > 1 && (UnitText.IsUnit(only) || (!hasLabel && IsOnce(only))),
            _ => true,
        };
    }

    // Neither a gap, a bound such as <LOD, nor a mistyped number, though "1000 t" is a unit.
    private static bool IsCaption(string text) =>
        IsName(text)
        && text is not ['<' or '>' or '≤' or '≥', .., not '>']
        && text is not ("-" or "–" or "—" or "." or "?")
        && (!NumberText.Resembles(text) || text.StartsWith("1000 ", StringComparison.Ordinal));

    public static bool IsYear(double? number) => number is >= 1800 and <= 2600 && double.IsInteger(number.Value);

    private static bool IsName(string? cell) => RowShape.IsName(cell);

    private static int MedianFilled(List<RawRow> some) =>
        some.Select(row => row.Filled).Order().ElementAt(some.Count / 2);

    // Long notes or another table below a short one must not pass for its body. Settings above a table are smaller.
    private static IReadOnlyList<RawRow> FirstTable(IReadOnlyList<RawRow> sample)
    {
        const int LeastRows = 4;
        static bool HasValues(RawRow row) => row.Cells.Where(CellText.IsValue).Skip(1).Any();

        int start = sample.TakeWhile(row => !HasValues(row)).Count();
        List<RawRow> run = [.. sample.Skip(start).TakeWhile(RowShape.HasValue)];
        List<RawRow> below = [.. sample.Skip(start + run.Count)];
        List<RawRow> laterData = below.FindAll(RowShape.HasValue);
        if (run.Count(HasValues) < LeastRows || below.Count == 0)
        {
            return sample;
        }

        bool hasHeader = start > 0 && sample[start - 1].Filled > 1 && !RowShape.HasValue(sample[start - 1]);
        bool standsAlone = hasHeader && below[0].Line > run[^1].Line + 1;
        bool endsHere =
            laterData.Count == 0
            || (standsAlone && (run.Count >= laterData.Count || MedianFilled(run) >= MedianFilled(laterData)));
        return endsHere ? [.. sample.Take(start).Concat(run)] : sample;
    }

    private static double? NumberIn(RawRow row, int column) => NumberText.Read(row[column] ?? "")?.WithPoint;

    private int Names(RawRow row) => shape.Names(row);

    private bool IsOnce(string text) => rows.Count(row => row.Cells.Contains(text)) == 1;

    // A sentence falls into cells at its spaces or commas, and may then seem to name every column.
    private bool IsProse(RawRow row) =>
        row.Filled > body.Max(other => other.Cells.Length) + 1
        || row.Cells.Any(cell => cell is "the" or "The" or "of" or "for" or "and" or "is" or "are")
        || row.Cells.Any(cell => cell is [_, .., ':' or ',']);

    // A first column of row numbers may go unnamed.
    private bool NamesAllValues(RawRow row) =>
        Names(row) > 0 && Array.TrueForAll(valueColumns, j => IsName(row[j]) || (j == 0 && row[0] is null));

    private int Values(RawRow row) => shape.Values(row);

    private bool HasLine(int line) => rows.Any(row => row.Line == line);

    private bool IsWide(RawRow row) =>
        2 * row.Filled >= width && (row.Filled > 1 || (width <= 2 && row[0] is not ['#', ' ', ..])) && row[0] != "#";

    // Columns may be named by years, by wavelengths or by their positions, unlike the values below them.
    private bool IsNamedByNumbers(RawRow row)
    {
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
