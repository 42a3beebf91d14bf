using System.Runtime.CompilerServices;

namespace RobustRegression.Workbench;

/// <summary>Watches the rows below a header, in order, for repeats of it and for the start of another table.</summary>
internal sealed class TableEnd(TableLayout layout)
{
    private readonly List<int> repeats = [];
    private int previousLine;
    private int dataLine;
    private RawRow? titleAmongData;

    // These three describe the rows of words since the last row of data.
    private int? lineAboveGap;
    private RawRow? title;
    private RawRow? heading;

    /// <summary>The line on which the table ends, once another has been found below it.</summary>
    public int? LastLine { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool LooksNumeric(ReadOnlySpan<char> cell)
    {
        bool hasDigit = false;
        foreach (char letter in cell)
        {
            // Signs, marks and brackets come before the letters in ASCII. An exponent or an ISO time has one letter.
            if (letter > ':' && letter is not ('e' or 'E' or 'T' or 'Z'))
            {
                return false;
            }

            hasDigit |= char.IsAsciiDigit(letter);
        }

        return hasDigit;
    }

    /// <summary>A quick test of one cell where a value belongs, which spares most rows a closer look.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ShowsData(int line, int column, ReadOnlySpan<char> cell) =>
        lineAboveGap is null && !FollowsGap(line) && LooksNumeric(cell) && !cell.SequenceEqual(layout.Header?[column]);

    /// <summary>Takes a row that surely holds data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PassData(int line)
    {
        if (heading is not null && dataLine > 0)
        {
            LastLine = lineAboveGap ?? dataLine;
            return;
        }

        titleAmongData ??= lineAboveGap is null ? null : title;
        (previousLine, dataLine, lineAboveGap, title, heading) = (line, line, null, null, null);
    }

    /// <summary>Takes any row; false if it only repeats the header, as where two files were joined.</summary>
    public bool Pass(RawRow row)
    {
        lineAboveGap ??= FollowsGap(row.Line) ? previousLine : null;
        previousLine = row.Line;
        bool isRepeat = layout.Headings.Any(each => HasSameCells(each, row));
        if (isRepeat && lineAboveGap is null && title is null)
        {
            repeats.Add(row.Line);
            return false;
        }

        if (heading is null && (isRepeat || IsHeading(row)))
        {
            heading = row;
        }
        else if (heading is null ? !layout.Shape.IsWordy(row) : RowShape.HasValueOrQuantity(row))
        {
            // Below a heading, the values may be in other columns.
            PassData(row.Line);
        }
        else if (row.Filled == 1 && layout.FirstRow?.Filled > 1 && RowShape.IsWord(row.Label))
        {
            title ??= row;
        }

        return true;
    }

    public void Note(ReadingNotes notes)
    {
        if (repeats.Count > 0)
        {
            string lines = Phrase.Count(repeats.Count, "line");
            notes.Add($"Skipped {lines} that repeated the header, from line {repeats[0]}.");
        }

        if (titleAmongData is { } row)
        {
            notes.Warnings.Add(
                $"Line {row.Line}, {Phrase.Quote(row.Label)}, may be the title of another table, "
                    + "but the rows below it were read as data. If it is, remove them."
            );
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FollowsGap(int line) => dataLine > 0 && line - previousLine > layout.LineStep;

    // A row of data may say ND twice, but a header's names differ.
    private bool IsHeading(RawRow row)
    {
        List<string> cells = [.. row.Cells.OfType<string>()];
        bool isSetOff = lineAboveGap is not null || (title is not null && cells.TrueForAll(RowShape.IsWord));
        bool hasNames = layout.Shape.Values(row) == 0 && layout.Shape.Words(row) > 0;
        return isSetOff
            && (cells.Count > 1 || row[0] is null)
            && cells.Distinct().Count() == cells.Count
            && !cells.Exists(cell => CellText.IsMissing(cell))
            && (hasNames || (HasRisingYears(row) && layout.FirstRow is { } first && !HasRisingYears(first)));
    }

    // Like "region, 2019, 2020".
    private static bool HasRisingYears(RawRow row)
    {
        IEnumerable<string> cells = row.Cells.Skip(1).OfType<string>();
        List<double?> numbers = [.. cells.Select(cell => NumberText.Read(cell)?.WithPoint)];
        return numbers.Count > 1
            && !CellText.IsValue(row[0])
            && numbers.TrueForAll(HeaderFinder.IsYear)
            && numbers.Zip(numbers.Skip(1), (year, next) => next - year).All(step => step == 1);
    }
}
