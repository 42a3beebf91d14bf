using System.Reflection;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace RobustRegression.Workbench;

/// <summary>A workbook in a compound file: the binary format of Excel 2003 and before, or an encrypted one.</summary>
internal sealed class XlsWorkbook(string name, Stream stream, CancellationToken cancellation) : IWorkbook
{
    private readonly IExcelDataReader reader = Open(name, stream);
    private readonly Dictionary<int, FormatKind> formats = [];
    private int position;

    public List<Sheet> Sheets()
    {
        List<Sheet> sheets = [];
        for (; sheets.Count < reader.ResultsCount; reader.NextResult())
        {
            cancellation.ThrowIfCancellationRequested();
            int index = sheets.Count;
            sheets.Add(new Sheet(reader.Name, reader.VisibleState == "visible", () => Read(index)));
        }

        reader.Reset();
        return sheets;
    }

    public void Dispose() => reader.Dispose();

    private static IExcelDataReader Open(string name, Stream stream)
    {
        try
        {
            return ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        }
        catch (InvalidPasswordException error)
        {
            throw new RegressionException(
                $"{Phrase.Quote(name)} is protected by a password. Open it in Excel and save a copy without one.",
                error
            );
        }
        catch (ExcelReaderException error) when (error.Message.Contains("'Workbook'", StringComparison.Ordinal))
        {
            throw new RegressionException(
                $"{Phrase.Quote(name)} is an Office document with no workbook in it, such as a Word file. "
                    + "Copy its table into a sheet, and save that as xlsx or CSV.",
                error
            );
        }
    }

    private SheetCells Read(int index)
    {
        for (; position < index; position++)
        {
            reader.NextResult();
        }

        var cells = new SheetCells(reader.Name, cancellation);
        cells.RequireSpan(reader.RowCount, reader.FieldCount);
        foreach (CellRange range in reader.MergeCells ?? [])
        {
            cells.Merge(new CellPlace(range.FromRow, range.FromColumn), range.ToRow);
        }

        DateSystem? dates = FindDateSystem();
        for (int row = 0; reader.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int column = 0; column < reader.FieldCount; column++)
            {
                cells.Add(new CellPlace(row, column), dates is null ? reader.GetValue(column) : ValueAt(column, dates));
            }
        }

        return cells;
    }

    // The library knows the system but does not show it. A version that names it otherwise is left to its own dates.
    private DateSystem? FindDateSystem()
    {
        const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        object? workbook = reader.GetType().GetProperty("Workbook", Any)?.GetValue(reader);
        object? flag = workbook?.GetType().GetProperty("IsDate1904", Any)?.GetValue(workbook);
        return flag is bool from1904 ? new DateSystem(from1904) : null;
    }

    // The library makes dates of times, and numbers of Thai and East Asian dates.
    private object? ValueAt(int column, DateSystem dates) =>
        reader.GetValue(column) switch
        {
            double number => dates.ValueOf(number, FormatAt(column)),
            int number => dates.ValueOf(number, FormatAt(column)),

            // Only a negative number gives a date before day 0, and its time of day then runs forwards.
            DateTime date when date < new DateTime(1899, 12, 31) => dates.ValueOf(
                -Math.Abs(date.ToOADate()),
                FormatAt(column)
            ),
            DateTime date => dates.ValueOf(date, FormatAt(column)),
            var other => other,
        };

    private FormatKind FormatAt(int column)
    {
        int id = reader.GetNumberFormatIndex(column);
        if (!formats.TryGetValue(id, out FormatKind kind))
        {
            string? code = reader.GetNumberFormatString(column);
            formats[id] = kind = code is null ? NumberFormats.OfBuiltIn(id) : NumberFormats.OfCode(code);
        }

        return kind;
    }
}
