namespace RobustRegression.Workbench;

/// <summary>How reports refer to the rows of a model. Rows are given by their positions among those used.</summary>
internal sealed class RowNames(ModelFrame frame)
{
    private const int LongestLabel = 30;

    /// <summary>The label, unless there is none or it only repeats the row's number.</summary>
    public string? Label(int position) =>
        frame.LabelAt(position) is { } label && label != Number(position) ? Markup.Shorten(label, LongestLabel) : null;

    public string Number(int position) => Numerals.Whole(frame.Rows.NumberAt(position));

    /// <summary>"row 6 (minister)".</summary>
    public string Full(int position) => "row " + Brief(position);

    /// <summary>"rows 1–10 and 14", or with labels "rows 6 (minister) and 9 (reporter)".</summary>
    public string List(IReadOnlyList<int> positions)
    {
        const int MostNamed = 6;
        string noun = positions.Count == 1 ? "row " : "rows ";
        if (positions.Count <= MostNamed && positions.Any(position => Label(position) is not null))
        {
            return noun + Phrase.List(positions.Select(Brief));
        }

        List<string> runs = [];
        int next = 0;
        while (next < positions.Count && runs.Count < MostNamed + 2)
        {
            int end = next;
            while (
                end + 1 < positions.Count
                && frame.Rows.NumberAt(positions[end + 1]) == frame.Rows.NumberAt(positions[end]) + 1
            )
            {
                end++;
            }

            end = end - next >= 2 ? end : next;
            runs.Add(end > next ? $"{Number(positions[next])}–{Number(positions[end])}" : Number(positions[next]));
            next = end + 1;
        }

        return noun
            + Phrase.List(next < positions.Count ? runs.Append($"{Phrase.Whole(positions.Count - next)} more") : runs);
    }

    /// <summary>The columns that begin a table of these rows.</summary>
    public IEnumerable<GridColumn?> Columns(IReadOnlyList<int> positions) =>
        [
            GridColumn.Numbers("Row", positions.Select(Number)),
            positions.Any(position => Label(position) is not null)
                ? GridColumn.Text("Label", positions.Select(Label))
                : null,
        ];

    private string Brief(int position) =>
        Label(position) is { } label ? $"{Number(position)} ({label})" : Number(position);
}
