namespace RobustRegression.Workbench;

/// <summary>Where a table's header and data are among the rows of a file.</summary>
/// <param name="Header">The header, if there is one.</param>
/// <param name="FirstLine">The line on which the data starts.</param>
internal sealed record TableLayout(RawRow? Header, int FirstLine)
{
    /// <summary>How many rows are looked at to decide.</summary>
    public const int SampleRows = 200;

    private const int ShapeRows = 30;

    /// <summary>The header and the lines that continue it.</summary>
    public IReadOnlyList<RawRow> Headings { get; private init; } = [];

    /// <summary>What the first rows of data look like.</summary>
    public RowShape Shape { get; private init; } = new([], CellText.IsValue);

    /// <summary>The first row with a value.</summary>
    public RawRow? FirstRow { get; private init; }

    /// <summary>The columns of values, with those first that are quickest to recognise.</summary>
    public int[] ProbeColumns { get; private init; } = [];

    /// <summary>How many lines apart the rows usually are, so that a wider step is a gap.</summary>
    public int LineStep { get; private init; } = 1;

    /// <summary>Takes the first rows that are not empty, and notes what it passes over.</summary>
    public static TableLayout Find(IReadOnlyList<RawRow> rows, int? headerLine, ReadingNotes notes)
    {
        List<RawRow> fromHeader = [.. rows.Where(row => row.Line >= headerLine)];
        var finder = new HeaderFinder(fromHeader.Count > 0 ? fromHeader : rows);
        RawRow? header = headerLine switch
        {
            null => finder.Header(),
            0 => null,
            _ => rows.FirstOrDefault(row => row.Line == headerLine)
                ?? throw new RegressionException(
                    $"Line {headerLine} is empty, so it is not the header. Correct {notes.Word(ReadSettings.HeaderRow)}."
                ),
        };
        int top = header?.Line ?? (headerLine is null ? finder.FirstData?.Line : null) ?? 1;
        if (rows.Count(row => row.Line < top) is > 0 and int skipped)
        {
            notes.Add($"Skipped {Phrase.Count(skipped, "line")} of title above the table.", ReadSettings.HeaderRow);
        }

        if (header is null)
        {
            notes.Add("There is no header, so the columns are named V1, V2 and so on.", ReadSettings.HeaderRow);
            return new TableLayout(null, top).WithShapeOf(rows);
        }

        List<RawRow> subheadings = [.. rows.Where(row => row.Line > top).Take(2).TakeWhile(finder.IsSubheading)];
        subheadings.ForEach(row =>
            notes.Add($"Skipped line {row.Line}, which continues the header and has no values.")
        );
        var layout = new TableLayout(header, (subheadings.LastOrDefault() ?? header).Line + 1)
        {
            Headings = [header, .. subheadings],
        };
        return layout.WithShapeOf(rows);
    }

    /// <summary>The data among all the rows of a sheet: no headings, second table, totals or remarks.</summary>
    public List<RawRow> DataAmong(IEnumerable<RawRow> rows, ReadingNotes notes, CancellationToken cancellation)
    {
        var end = new TableEnd(this);
        List<RawRow> data = [];
        foreach (RawRow row in rows.Where(row => row.Line >= FirstLine).TakeWhile(_ => end.LastLine is null))
        {
            cancellation.ThrowIfCancellationRequested();
            int probe = Array.Find(ProbeColumns, j => !CellText.IsMissing(row[j]));
            if (ProbeColumns.Length == 0 || end.ShowsData(row.Line, probe, row[probe]))
            {
                end.PassData(row.Line);
            }
            else if (!end.Pass(row))
            {
                continue;
            }

            data.Add(row);
        }

        end.Note(notes);
        data.RemoveAll(row => row.Line > end.LastLine);
        List<RawRow> tail = [.. data.TakeLast(SummaryRows.TailRows)];
        return data.Count == 0 ? data : data[..^SummaryRows.FooterLength(tail, data[0], notes)];
    }

    // Only the first run of rows with values counts, since another table may follow.
    private TableLayout WithShapeOf(IReadOnlyList<RawRow> rows)
    {
        List<RawRow> first =
        [
            .. rows.Where(row => row.Line >= FirstLine)
                .SkipWhile(row => !RowShape.HasValueOrQuantity(row))
                .TakeWhile(RowShape.HasValueOrQuantity)
                .Take(ShapeRows),
        ];
        var shape = new RowShape(first, CellText.IsValueOrQuantity);
        return this with
        {
            Shape = shape,
            FirstRow = first.FirstOrDefault(),
            ProbeColumns = [.. shape.ValueColumns.OrderByDescending(j => TableEnd.LooksNumeric(first[0][j]))],
            LineStep = Votes.Commonest(first.Zip(first.Skip(1), (row, next) => (int?)(next.Line - row.Line))) ?? 1,
        };
    }
}
