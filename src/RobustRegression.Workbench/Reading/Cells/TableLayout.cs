namespace RobustRegression.Workbench;

/// <summary>Where a table's header and data are among the rows of a file.</summary>
/// <param name="Header">The header, if there is one.</param>
/// <param name="FirstLine">The line on which the data starts.</param>
internal sealed record TableLayout(RawRow? Header, int FirstLine)
{
    /// <summary>How many rows are looked at to decide.</summary>
    public const int SampleRows = 200;

    /// <summary>Takes the first rows that are not empty, and notes what it passes over.</summary>
    public static TableLayout Find(IReadOnlyList<RawRow> rows, int? headerLine, ReadingNotes notes)
    {
        var finder = new HeaderFinder(rows);
        RawRow? header = headerLine switch
        {
            null => finder.Header(),
            0 => null,
            _ => rows.FirstOrDefault(row => row.Line == headerLine)
                ?? throw new RegressionException(
                    $"Line {headerLine} is empty, so it is not the header. Correct --header-row."
                ),
        };
        int top = header?.Line ?? (headerLine is null ? finder.FirstData?.Line : null) ?? 1;
        if (rows.Count(row => row.Line < top) is > 0 and int skipped)
        {
            notes.Add($"Skipped {Phrase.Count(skipped, "line")} of title above the table.", "--header-row");
        }

        if (header is null)
        {
            notes.Add("There is no header, so the columns are named V1, V2 and so on.", "--header-row");
            return new TableLayout(null, top);
        }

        List<RawRow> subheadings = [.. rows.Where(row => row.Line > top).Take(2).TakeWhile(finder.IsSubheading)];
        subheadings.ForEach(row =>
            notes.Add($"Skipped line {row.Line}, which continues the header and has no values.")
        );
        return new TableLayout(header, (subheadings.LastOrDefault() ?? header).Line + 1);
    }
}
