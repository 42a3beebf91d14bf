namespace RobustRegression.Workbench;

/// <summary>Finds the table among the rows of a sheet, and types its columns.</summary>
internal static class SheetTable
{
    public static Table Of(
        string name,
        List<RawRow> rows,
        List<CellPlace> uncalculated,
        ReadOptions options,
        ReadingNotes notes
    )
    {
        var layout = TableLayout.Find([.. rows.Take(TableLayout.SampleRows)], options.HeaderRow, notes);
        List<RawRow> data = layout.DataAmong(rows, notes, options.CancellationToken);
        string?[] Cells(int j) => [.. data.Select(row => row[j])];
        string?[] Typed(int j) => [.. data.Select(row => row.Typed[j])];

        int width = rows[0].Cells.Length;
        var stored = new StoredText(options, '\t', notes)
        {
            FileMark = ColumnTyper.ProvenMark(Enumerable.Range(0, width).Select(Typed)),
        };
        int lastLine = data.Count == 0 ? 0 : data[^1].Line;
        HashSet<int> lackResults =
        [
            .. uncalculated
                .Where(place => place.Row + 1 >= layout.FirstLine && place.Row + 1 <= lastLine)
                .Select(place => place.Column),
        ];

        Column Create(int j, string column)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            string?[] cells = Cells(j);
            if (lackResults.Contains(j) && Array.TrueForAll(cells, cell => cell is null))
            {
                return Uncalculated(column, cells.Length);
            }

            notes.AddIf(lackResults.Contains(j), "formulas with no saved result, which count as missing,", column);
            string?[] typed = Typed(j);
            return AsTrueNumbers(column, cells, typed, options) ?? stored.InSheet(new RawColumn(column, cells), typed);
        }

        string?[] names = TableAssembler.Names(layout.Header, width, notes);
        return TableAssembler.Assemble(
            name,
            names,
            Create,
            j => Array.TrueForAll(Cells(j), cell => cell is null),
            notes
        );
    }

    private static Column? AsTrueNumbers(string name, string?[] cells, string?[] typed, ReadOptions options)
    {
        bool arePlain =
            options.MissingValues.Count == 0
            && Array.TrueForAll(typed, cell => CellText.IsMissing(cell))
            && Array.TrueForAll(cells, cell => ColumnCollector.TryPlain(cell, '.', out _));
        static double Number(string? cell) => BareNumber.TryRead(cell, '.', out double value) ? value : double.NaN;

        // A column with no numbers at all may be one of text.
        return arePlain && Array.Exists(cells, cell => !CellText.IsMissing(cell))
            ? new Column(name, Array.ConvertAll(cells, Number))
            : null;
    }

    // Were its cells missing, the dot would leave out a column that looks full in Excel.
    private static Column Uncalculated(string name, int length) =>
        new(
            name,
            [.. Enumerable.Repeat("=", length)],
            $"Column {Phrase.Quote(name)} holds formulas with no saved result. "
                + "Open the workbook in a spreadsheet program, recalculate it and save it."
        );
}
