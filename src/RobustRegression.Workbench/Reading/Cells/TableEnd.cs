using System.Buffers;

namespace RobustRegression.Workbench;

/// <summary>Watches the rows below a header, in order, for a repeat of that header and for the start of another table.</summary>
internal sealed class TableEnd(TableLayout layout)
{
    private static readonly SearchValues<char> Numeric = SearchValues.Create("0123456789.,-+eE%$:/ TZ");

    private readonly List<int> repeats = [];
    private int previousLine;
    private int dataLine;

    // These three describe the rows of words since the last row of data.
    private int? lineAboveGap;
    private bool hasWords;
    private RawRow? heading;

    /// <summary>The line on which the table ends, once another has been found below it.</summary>
    public int? LastLine { get; private set; }

    /// <summary>A quick test of a row's cell in the layout's probe column, which spares most rows a closer look.</summary>
    public bool ShowsData(ReadOnlySpan<char> cell, int column) =>
        !cell.ContainsAnyExcept(Numeric)
        && cell.ContainsAnyInRange('0', '9')
        && !cell.SequenceEqual(layout.Header?[column]);

    /// <summary>Takes a row that surely holds data.</summary>
    public void PassData(int line)
    {
        if (heading is not null && dataLine > 0)
        {
            LastLine = lineAboveGap ?? dataLine;
            return;
        }

        (previousLine, dataLine, lineAboveGap, hasWords, heading) = (line, line, null, false, null);
    }

    /// <summary>Takes any row; false if it only repeats the header, as where two files were joined.</summary>
    public bool Pass(RawRow row)
    {
        bool isRepeat = layout.Headings.Any(each => HasSameCells(each, row));

        // Another table may have its values in other columns.
        bool isData = heading is null ? !layout.Shape.IsWordy(row) : RowShape.HasValue(row);
        if (isData && !isRepeat)
        {
            PassData(row.Line);
            return true;
        }

        lineAboveGap ??= dataLine > 0 && row.Line - previousLine > layout.LineStep ? previousLine : null;
        previousLine = row.Line;
        if (isRepeat && lineAboveGap is null && !hasWords)
        {
            repeats.Add(row.Line);
            return false;
        }

        hasWords = true;
        heading ??= isRepeat || (lineAboveGap is not null && IsHeading(row)) ? row : null;
        return true;
    }

    public void Note(ReadingNotes notes)
    {
        if (repeats.Count > 0)
        {
            notes.Add($"Skipped {Phrase.Count(repeats.Count, "line")} that repeated the header, from line {repeats[0]}.");
        }

        if (LastLine is { } last)
        {
            notes.Warnings.Add(
                $"A second table starts at line {heading?.Line}, so all below line {last} was left out. "
                    + "If its rows belong to the first, remove the lines between them."
            );
        }
    }

    private static bool HasSameCells(RawRow one, RawRow other) =>
        Enumerable.Range(0, Math.Max(one.Cells.Length, other.Cells.Length)).All(j => one[j] == other[j]);

    // A row of data may say ND twice, but a header's names differ.
    private bool IsHeading(RawRow row) =>
        row.Filled > 1
        && row.Cells.OfType<string>().Distinct().Count() == row.Filled
        && layout.Shape.Values(row) == 0
        && layout.Shape.ValueColumns.Any(j => RowShape.IsWord(row[j]))
        && !row.Cells.Any(cell => cell is not null && CellText.IsMissing(cell));
}
