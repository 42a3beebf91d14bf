namespace RobustRegression.Workbench;

/// <summary>Tells a remark beyond the last column from a cell that a separator too many pushed there.</summary>
internal sealed class SpareCells
{
    private readonly int width;
    private readonly int usualCount;
    private readonly bool areRare;
    private readonly bool endsInValues;

    /// <param name="sample">The first rows of data.</param>
    /// <param name="width">The number of columns.</param>
    public SpareCells(List<RawRow> sample, int width)
    {
        this.width = width;
        usualCount = Votes.Commonest(sample.Select(row => (int?)row.Cells.Length)) ?? width;
        areRare = 2 * sample.Count(row => Of(row).Any()) <= sample.Count;
        endsInValues =
            sample.Exists(row => CellText.IsValue(row[width - 1]))
            && !sample.Exists(row => RowShape.IsWord(row[width - 1]));
    }

    /// <summary>A shift would make the row longer than the others, and push a value out of the last column.</summary>
    public bool AreRemark(RawRow row) =>
        areRare
        && Of(row).FirstOrDefault() is { } first
        && (RowShape.IsWord(first) || (first is ['*' or '?' or '!' or '#', ..] && !CellText.IsMissing(first)))
        && (endsInValues || row.Cells.Length == usualCount);

    private IEnumerable<string> Of(RawRow row) => row.Cells.Skip(width).OfType<string>();
}
