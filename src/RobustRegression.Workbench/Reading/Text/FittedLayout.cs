namespace RobustRegression.Workbench;

/// <summary>Finds how rows to predict are laid out. They may be few, but their names are known.</summary>
internal static class FittedLayout
{
    /// <summary>The separator and the header's line; null for what the fitted data does not settle.</summary>
    public static (char? Separator, int? HeaderLine) Find(Func<TextReader> open, Table fitted, char? given)
    {
        ColumnReading? reading = fitted.Columns.Select(ColumnReading.Of).FirstOrDefault(each => each is not null);
        char? inherited = given ?? reading?.Separator;
        HashSet<string?> names = new(fitted.Columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase);
        (char Separator, RawRow? Header, int Named) best = default;
        foreach (char separator in $"{inherited}{DialectFinder.Separator(open)}{DialectFinder.Candidates}".Distinct())
        {
            foreach (RawRow row in Sample(open, separator).TakeWhile(MayBeHeader))
            {
                int named = row.Cells.Distinct().Count(names.Contains);
                best = named > best.Named ? (separator, row, named) : best;
            }
        }

        if (best.Header is { } header)
        {
            // A lone name has whole lines below it.
            bool isWhole = header.Cells.Length == 1 && best.Separator is ',' or ' ';
            return (isWhole ? '\t' : best.Separator, header.Line);
        }

        bool Fits(char separator) =>
            Sample(open, separator).TrueForAll(row => row.Cells.Length > 1 || CellText.IsValue(row[0]));

        return (inherited is { } same && Fits(same) ? same : null, null);
    }

    private static bool MayBeHeader(RawRow row) => row.Line <= ReadOptions.LastHeaderRow && !RowShape.HasValue(row);

    private static List<RawRow> Sample(Func<TextReader> open, char separator) =>
        DialectFinder.TrySample(open, new Dialect(separator)) ?? [];
}
