using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace RobustRegression.Workbench;

/// <summary>Reads one sheet of an Excel workbook into a table.</summary>
internal static class WorkbookReader
{
    public const long MostUnpackedBytes = 2L << 30;
    public const long MostCells = 200_000_000;

    // A sheet with fewer rows of values may be a cover, with only a date and a version.
    private const int RowsOfTable = 4;

    public static Table Read(string name, Stream stream, bool isZip, ReadOptions options)
    {
        TextEncodings.RegisterCodePages();
        try
        {
            if (isZip)
            {
                RequireModestSize(name, stream);
            }

            using IExcelDataReader workbook = ExcelReaderFactory.CreateReader(
                stream,
                new ExcelReaderConfiguration { LeaveOpen = true }
            );
            return ReadChosenSheet(name, workbook, options);
        }
        catch (Exception error)
            when (error is not (RegressionException or OperationCanceledException or OutOfMemoryException))
        {
            // A damaged workbook can fail anywhere in the zip, XML or record parsers.
            throw new RegressionException(
                $"{Phrase.Quote(name)} is damaged, protected by a password, or no Excel workbook. "
                    + "Save it again as xlsx or CSV.",
                error
            );
        }
    }

    private static void RequireModestSize(string name, Stream stream)
    {
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            double bytes = archive.Entries.Sum(entry => (double)entry.Length);
            if (bytes > MostUnpackedBytes)
            {
                throw new RegressionException(
                    $"{Phrase.Quote(name)} unpacks to {Phrase.Number(bytes / (1 << 30), 3)} GB; "
                        + $"the limit is {MostUnpackedBytes >> 30} GB. Save the sheet as CSV."
                );
            }

            Limits.RequireMemory(2 * bytes, $"The workbook {Phrase.Quote(name)}", "Save the sheet as CSV.");
        }

        stream.Position = 0;
    }

    // By default, the first visible sheet that holds a table.
    private static Table ReadChosenSheet(string name, IExcelDataReader workbook, ReadOptions options)
    {
        List<string> sheets = [];
        do
        {
            sheets.Add(workbook.Name);
        } while (workbook.NextResult());

        int? chosen = options.Sheet is { } wanted ? IndexOf(wanted, sheets) : null;
        workbook.Reset();
        (int Index, List<RawRow> Rows, int Merit) best = (0, [], -1);
        for (int index = 0; index < sheets.Count && best.Merit < RowsOfTable; index++, workbook.NextResult())
        {
            if (chosen is null ? workbook.VisibleState == "visible" : index == chosen)
            {
                List<RawRow> rows = ReadRows(workbook, options.CancellationToken);
                int merit = rows.Take(TableLayout.SampleRows)
                    .Count(row => row.Filled > 1 && row.Cells.Any(CellText.IsValue));
                best = rows.Count > 0 && merit > best.Merit ? (index, rows, merit) : best;
            }
        }

        if (best.Rows.Count == 0)
        {
            throw new RegressionException(
                $"{Phrase.Quote(options.Sheet ?? name)} is empty. "
                    + $"Choose with --sheet from {Phrase.List(sheets.Select(Phrase.Quote))}."
            );
        }

        string others = Phrase.List(sheets.Where((_, index) => index != best.Index).Select(Phrase.Quote), most: 5);
        string note =
            $"Read the sheet {Phrase.Quote(sheets[best.Index])} of {Phrase.Quote(name)}."
            + (others.Length > 0 ? $" --sheet can choose {others}." : "");
        return ToTable(name, best.Rows, options, new ReadingNotes([note]));
    }

    private static int IndexOf(string wanted, List<string> sheets)
    {
        int named = sheets.FindIndex(sheet => sheet.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase));
        return named >= 0 ? named
            : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= sheets.Count
                ? number - 1
            : throw new RegressionException(
                $"There is no sheet {Phrase.Quote(wanted)}.{Spelling.Hint(wanted, sheets)}"
            );
    }

    private static List<RawRow> ReadRows(IExcelDataReader sheet, CancellationToken cancellation)
    {
        if ((long)sheet.RowCount * sheet.FieldCount > MostCells)
        {
            throw new RegressionException(
                $"The sheet {Phrase.Quote(sheet.Name)} spans {Phrase.Whole(sheet.RowCount)} × "
                    + $"{Phrase.Whole(sheet.FieldCount)} cells; "
                    + $"the limit is {Phrase.Whole(MostCells)}. Clear stray cells far from the table, or save it as CSV."
            );
        }

        // A cell merged downwards, such as a group's name, belongs to every row that it spans.
        ILookup<int, CellRange> merged = (sheet.MergeCells ?? [])
            .Where(range => range.ToRow > range.FromRow)
            .ToLookup(range => range.FromRow);
        var carried = new (string? Text, int LastRow)[sheet.FieldCount];
        List<RawRow> rows = [];
        for (int row = 0; sheet.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            string?[] cells = [.. Enumerable.Range(0, sheet.FieldCount).Select(j => ValueText.Of(sheet.GetValue(j)))];
            foreach (CellRange range in merged[row].Where(range => range.FromColumn < cells.Length))
            {
                carried[range.FromColumn] = (cells[range.FromColumn], range.ToRow);
            }

            if (Array.Exists(cells, cell => cell is not null))
            {
                rows.Add(
                    new RawRow(
                        row + 1,
                        [.. cells.Select((cell, j) => cell ?? (row <= carried[j].LastRow ? carried[j].Text : null))]
                    )
                    {
                        Typed = [.. cells.Select((cell, j) => sheet.GetValue(j) is string ? cell : null)],
                    }
                );
            }
        }

        return rows;
    }

    private static Table ToTable(string name, List<RawRow> rows, ReadOptions options, ReadingNotes notes)
    {
        var layout = TableLayout.Find([.. rows.Take(TableLayout.SampleRows)], options.HeaderRow, notes);
        List<RawRow> data = rows.FindAll(row => row.Line >= layout.FirstLine);
        int count =
            data.Count == 0
                ? 0
                : data.Count - SummaryRows.FooterLength([.. data.TakeLast(SummaryRows.TailRows)], data[0], notes);
        string?[] Cells(int j) => [.. data.Take(count).Select(row => row[j])];

        IEnumerable<string?> Typed(int j) => data.Take(count).Select(row => row.Typed[j]);
        char? typedMark = ColumnTyper.ProvenMark(Enumerable.Range(0, rows[0].Cells.Length).Select(Typed));

        // True numbers were written with points, whatever mark the numbers typed as text use.
        Column Create(int j, string column)
        {
            string?[] cells = Cells(j);
            if (
                options.MissingValues.Count == 0
                && Typed(j).All(cell => CellText.IsMissing(cell))
                && Array.TrueForAll(cells, cell => ColumnCollector.TryPlain(cell, '.', out _))
            )
            {
                return new Column(
                    column,
                    Array.ConvertAll(cells, cell =>
                        BareNumber.TryRead(cell, '.', out double value) ? value : double.NaN
                    )
                );
            }

            bool hasTrueFractions = cells
                .Zip(Typed(j))
                .Any(cell => cell is ({ } text, null) && text.Contains('.', StringComparison.Ordinal));
            var typer = new ColumnTyper(hasTrueFractions ? options with { DecimalMark = '.' } : options, '\t', notes)
            {
                FileMark = typedMark,
            };
            return typer.Type(new RawColumn(column, cells));
        }

        string?[] names = TableAssembler.Names(layout.Header, rows[0].Cells.Length, notes);
        return TableAssembler.Assemble(
            name,
            names,
            Create,
            j => Array.TrueForAll(Cells(j), cell => cell is null),
            notes
        );
    }
}
