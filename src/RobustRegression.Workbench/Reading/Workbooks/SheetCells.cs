namespace RobustRegression.Workbench;

/// <summary>A cell's place in a sheet, from zero.</summary>
internal readonly record struct CellPlace(int Row, int Column);

/// <summary>Gathers the cells of a sheet, in any order, into rows of equal width.</summary>
internal sealed class SheetCells(string sheetName, CancellationToken cancellation)
{
    public const long MostCells = 200_000_000;

    private readonly Dictionary<int, (string?[] Cells, string?[] Typed)> rows = [];
    private readonly List<(CellPlace Top, int LastRow)> merged = [];
    private int height;
    private int width;

    /// <summary>The formulas that were saved with no result.</summary>
    public List<CellPlace> Uncalculated { get; } = [];

    public void RequireSpan(int rowCount, int columnCount)
    {
        if ((long)rowCount * columnCount > MostCells)
        {
            throw new RegressionException(
                $"The sheet {Phrase.Quote(sheetName)} spans {Phrase.Whole(rowCount)} × "
                    + $"{Phrase.Whole(columnCount)} cells; the limit is {Phrase.Whole(MostCells)}. "
                    + "Clear stray cells far from the table, or save it as CSV."
            );
        }
    }

    public void Add(CellPlace place, object? value)
    {
        if (ValueText.Of(value) is not { } text)
        {
            return;
        }

        height = Math.Max(height, place.Row + 1);
        width = Math.Max(width, place.Column + 1);
        RequireSpan(height, width);
        var row = rows.GetValueOrDefault(place.Row, ([], []));
        if (place.Column >= row.Cells.Length)
        {
            int length = Math.Max(width, 2 * row.Cells.Length);
            Array.Resize(ref row.Cells, length);
            Array.Resize(ref row.Typed, length);
            rows[place.Row] = row;
        }

        row.Cells[place.Column] = text;
        row.Typed[place.Column] = value is string ? text : null;
    }

    /// <summary>Takes back the value of a formula, if it was given one.</summary>
    public void MarkUncalculated(CellPlace place)
    {
        Uncalculated.Add(place);
        if (rows.TryGetValue(place.Row, out var row) && place.Column < row.Cells.Length)
        {
            row.Cells[place.Column] = null;
            row.Typed[place.Column] = null;
        }
    }

    /// <summary>A cell merged downwards, such as a group's name, belongs to every row that it spans.</summary>
    public void Merge(CellPlace top, int lastRow) => merged.Add((top, lastRow));

    /// <summary>The rows that are not empty.</summary>
    public List<RawRow> ToRows()
    {
        var mergedFrom = merged
            .Where(range => range.LastRow > range.Top.Row && range.Top.Column < width)
            .ToLookup(range => range.Top.Row);
        var carried = new (string? Text, string? Typed, int LastRow)[width];
        List<RawRow> filled = [];
        foreach (int row in rows.Keys.Order())
        {
            cancellation.ThrowIfCancellationRequested();
            (string?[] cells, string?[] typed) = rows[row];
            if (Array.TrueForAll(cells, cell => cell is null))
            {
                continue;
            }

            Array.Resize(ref cells, width);
            Array.Resize(ref typed, width);
            foreach ((CellPlace top, int lastRow) in mergedFrom[row])
            {
                carried[top.Column] = (cells[top.Column], typed[top.Column], lastRow);
            }

            for (int j = 0; j < width; j++)
            {
                if (cells[j] is null && row <= carried[j].LastRow)
                {
                    (cells[j], typed[j], _) = carried[j];
                }
            }

            filled.Add(new RawRow(row + 1, cells) { Typed = typed });
        }

        return filled;
    }
}
