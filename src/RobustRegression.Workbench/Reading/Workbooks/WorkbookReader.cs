using System.Globalization;

namespace RobustRegression.Workbench;

/// <summary>Reads one sheet of an Excel workbook into a table.</summary>
internal static class WorkbookReader
{
    // A sheet with fewer rows of values may be a cover, with only a date and a version.
    private const int RowsOfTable = 4;

    public static Table Read(string name, Stream stream, bool isZip, ReadOptions options)
    {
        TextEncodings.RegisterCodePages();
        try
        {
            using IWorkbook workbook = isZip
                ? new XlsxWorkbook(name, stream, options.CancellationToken)
                : new XlsWorkbook(name, stream, options.CancellationToken);
            return ReadChosenSheet(name, workbook.Sheets(), options);
        }
        catch (OutOfMemoryException error)
        {
            // A damaged record can claim any length.
            throw new RegressionException(
                $"{Phrase.Quote(name)} is too large for this machine's memory, or damaged. Save the sheet as CSV.",
                error
            );
        }
        catch (Exception error) when (error is not (RegressionException or OperationCanceledException))
        {
            // A damaged workbook can fail anywhere in the zip, XML or record parsers.
            string cause = isZip ? "is damaged or incomplete" : "is damaged, or a kind of xls that cannot be read";
            throw new RegressionException(
                $"{Phrase.Quote(name)} {cause}. Get another copy, or save it again as xlsx or CSV.",
                error
            );
        }
    }

    // By default, the first visible sheet that holds a table.
    private static Table ReadChosenSheet(string name, List<Sheet> sheets, ReadOptions options)
    {
        if (sheets.Count == 0)
        {
            throw new InvalidDataException("The workbook lists no sheets.");
        }

        List<string> names = sheets.ConvertAll(sheet => sheet.Name);
        int? chosen = options.Sheet is { } wanted ? IndexOf(wanted, names) : null;
        (int Index, SheetCells? Cells, List<RawRow> Rows, int Merit) best = (0, null, [], -1);
        for (int index = 0; index < sheets.Count && best.Merit < RowsOfTable; index++)
        {
            if (chosen is null ? sheets[index].IsVisible : index == chosen)
            {
                SheetCells cells = sheets[index].Read();
                List<RawRow> rows = cells.ToRows();
                int merit = rows.Take(TableLayout.SampleRows)
                    .Count(row => row.Filled > 1 && row.Cells.Any(CellText.IsValue));
                best = rows.Count > 0 && merit > best.Merit ? (index, cells, rows, merit) : best;
            }
        }

        if (best.Cells is null)
        {
            throw new RegressionException(
                $"{Phrase.Quote(options.Sheet ?? name)} is empty, or holds only charts or formulas with no result. "
                    + $"Choose with {options.Word(ReadSettings.Sheet)} from {Phrase.List(names.Select(Phrase.Quote))}."
            );
        }

        string others = Phrase.List(names.Where((_, index) => index != best.Index).Select(Phrase.Quote), most: 5);
        string note =
            $"Read the sheet {Phrase.Quote(names[best.Index])} of {Phrase.Quote(name)}."
            + (others.Length > 0 ? $" {options.Word(ReadSettings.Sheet)} can choose {others}." : "");
        return SheetTable.Of(name, best.Rows, best.Cells.Uncalculated, options, new ReadingNotes(options.Word, [note]));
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
}
