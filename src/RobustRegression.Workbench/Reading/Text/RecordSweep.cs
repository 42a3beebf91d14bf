using System.Runtime.CompilerServices;

namespace RobustRegression.Workbench;

/// <summary>One pass over the data rows of a text file, which hands their cells to some of the columns.</summary>
/// <param name="Open">Opens the text from its start.</param>
/// <param name="Dialect">How it splits into cells.</param>
/// <param name="FirstLine">The line on which the data starts.</param>
/// <param name="LastLine">The line on which it ends.</param>
/// <param name="Work">Threads and cancellation.</param>
internal sealed record RecordSweep(Func<TextReader> Open, Dialect Dialect, int FirstLine, int LastLine, Work Work)
{
    // Every thread splits all the text for its own columns, so more threads than this gain little.
    private const int MostThreads = 4;
    private const int LeastCellsPerThread = 250_000;

    /// <summary>Fills the wanted columns. In a large file, threads share them out.</summary>
    public SweptRows Fill(ColumnCollector[] columns, int[] wanted)
    {
        long affordable = (long)(LastLine - FirstLine) * wanted.Length / LeastCellsPerThread;
        int threads = (int)Math.Min(affordable, Math.Min(Math.Min(Work.Threads, MostThreads), wanted.Length));
        if (threads < 2)
        {
            return Sweep(columns, wanted);
        }

        var results = new SweptRows[threads];
        try
        {
            Work.For(threads, part =>
                results[part] = Sweep(
                    columns,
                    wanted[(part * wanted.Length / threads)..((part + 1) * wanted.Length / threads)]
                )
            );
        }
        catch (Exception error) when (error is RegressionException or StrayQuoteException)
        {
            // One thread finds the file's first fault, whichever fault the others met first.
            return Sweep(columns, wanted);
        }

        return Array.TrueForAll(results, result => result.Count == results[0].Count) ? results[0] : throw Changed();
    }

    public static RegressionException Changed() =>
        new("The file changed while it was being read. Try again when it is complete.");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SweptRows Sweep(ColumnCollector[] columns, int[] wanted)
    {
        using var records = new RecordReader(Open(), Dialect);
        List<int> shortRows = [];
        List<RawRow> tail = [];
        int rows = 0;
        while (records.Next())
        {
            if (records.Line < FirstLine || (records.Cell(0) is ['#', ..] && Dialect.IsComment(records.ToRow())))
            {
                continue;
            }

            Work.ThrowIfCancelled();
            if (records.Line > LastLine)
            {
                throw Changed();
            }

            if (records.Count < columns.Length)
            {
                shortRows.Add(rows + 1);
            }
            else if (records.Count > columns.Length)
            {
                RequireEmptyBeyond(records, columns.Length);
            }

            if (records.Line > LastLine - SummaryRows.TailRows)
            {
                tail.Add(records.ToRow());
            }

            foreach (int j in wanted)
            {
                columns[j].Add(records, j, rows);
            }

            rows++;
        }

        return new SweptRows(rows, shortRows, tail);
    }

    private void RequireEmptyBeyond(RecordReader records, int width)
    {
        if (Enumerable.Range(width, records.Count - width).Any(j => !records.Cell(j).IsEmpty))
        {
            throw new RegressionException(
                $"Line {records.Line} has {records.Count} cells, "
                    + $"but the table has {Phrase.Count(width, "column")}. Name every column, "
                    + $"put quotes around cells that contain {DialectFinder.Describe(Dialect.Separator)}, "
                    + "or set --separator or --header-row."
            );
        }
    }
}

/// <summary>What a sweep saw.</summary>
/// <param name="Count">The number of data rows.</param>
/// <param name="ShortRows">The numbers of those with too few cells.</param>
/// <param name="Tail">The last ones, which may be a footer.</param>
internal sealed record SweptRows(int Count, List<int> ShortRows, List<RawRow> Tail);
