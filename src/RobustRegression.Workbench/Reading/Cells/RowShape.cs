namespace RobustRegression.Workbench;

/// <summary>Knows which columns of a table hold numbers or dates, and so tells its data from rows of words.</summary>
internal sealed class RowShape
{
    private readonly Func<string?, bool> isValue;

    /// <param name="body">Rows that are mostly data.</param>
    /// <param name="isValue">Whether a cell holds a value.</param>
    public RowShape(IReadOnlyList<RawRow> body, Func<string?, bool> isValue)
    {
        bool HoldsValues(int j) =>
            2 * body.Count(row => isValue(row[j])) > body.Count(row => !CellText.IsMissing(row[j]));

        this.isValue = isValue;
        int width = body.Select(row => row.Cells.Length).DefaultIfEmpty().Max();
        ValueColumns = [.. Enumerable.Range(0, width).Where(HoldsValues)];
    }

    public int[] ValueColumns { get; }

    public static bool IsName(string? cell) =>
        !CellText.IsMissing(cell, StringComparison.OrdinalIgnoreCase) && !CellText.IsValue(cell);

    /// <summary>A name with a letter in it, unlike a dash or a mistyped number.</summary>
    public static bool IsWord(string? cell) =>
        cell is not null && IsName(cell) && cell.Any(char.IsLetter) && !NumberText.Resembles(cell);

    public static bool HasValue(RawRow row) => row.Cells.Any(CellText.IsValue);

    public static bool HasValueOrQuantity(RawRow row) => row.Cells.Any(CellText.IsValueOrQuantity);

    /// <summary>How many columns of values have a name in this row.</summary>
    public int Names(RawRow row) => ValueColumns.Count(j => IsName(row[j]) && !isValue(row[j]));

    /// <summary>How many columns of values have a value in this row.</summary>
    public int Values(RawRow row) => ValueColumns.Count(j => isValue(row[j]));

    /// <summary>How many columns of values have a word instead in this row.</summary>
    public int Words(RawRow row) => ValueColumns.Count(j => IsWord(row[j]) && !isValue(row[j]));

    /// <summary>Whether a row has no values, or more words than values where values belong.</summary>
    public bool IsWordy(RawRow row) => Values(row) is var values && (values == 0 || Words(row) > values);
}
