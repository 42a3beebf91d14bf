namespace RobustRegression.Workbench;

/// <summary>Finds the separator under which a file's first rows look most like a table.</summary>
internal static class DialectFinder
{
    // In order of preference: a comma may be a decimal mark, and a space part of a name.
    public const string Candidates = "\t;|, ";

    public static string Describe(char separator) =>
        separator switch
        {
            '\t' => "tabs",
            ' ' => "spaces",
            ',' => "commas",
            ';' => "semicolons",
            _ => Phrase.Quote(separator.ToString()),
        };

    public static List<RawRow> Sample(Func<TextReader> open, Dialect dialect)
    {
        using var records = new RecordReader(open(), dialect);
        List<RawRow> rows = [];
        while (rows.Count < TableLayout.SampleRows && records.Next())
        {
            // Excel's hint line is no part of the table.
            if (records.Line > 1 || !records.Cell(0).StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            {
                rows.Add(records.ToRow());
            }
        }

        return rows;
    }

    /// <summary>Null if the quotes do not fit the dialect.</summary>
    public static List<RawRow>? TrySample(Func<TextReader> open, Dialect dialect)
    {
        try
        {
            return Sample(open, dialect);
        }
        catch (StrayQuoteException)
        {
            return null;
        }
    }

    public static char Separator(Func<TextReader> open)
    {
        using (TextReader text = open())
        {
            char[] start = new char[6];
            text.ReadBlock(start);
            if (start is ['s', 'e', 'p', '=', var hinted and ('\t' or (> ' ' and <= '~' and not '"')), '\r' or '\n'])
            {
                return hinted;
            }
        }

        if (IsOneColumn(open))
        {
            return '\t';
        }

        (char Separator, double Score) best = (',', 0);
        foreach (char candidate in Candidates)
        {
            double score = Score(open, new Dialect(candidate))
                ?? Score(open, new Dialect(candidate, HonoursQuotes: false))
                ?? 0;
            best = score > best.Score + 0.05 ? (candidate, score) : best;
        }

        return best.Separator;
    }

    // Below a lone name, 1,5 and 510 km are single cells.
    private static bool IsOneColumn(Func<TextReader> open)
    {
        static bool IsNumberOrGap(RawRow row) =>
            row.Cells is [{ } cell] && (CellText.IsMissing(cell) || UnitText.Read(cell) is not null);

        return TrySample(open, new Dialect('\t')) is [{ Cells: [{ } name] }, .. var rows]
            && RowShape.IsWord(name)
            && !name.AsSpan().ContainsAny(Candidates)
            && rows.TrueForAll(IsNumberOrGap)
            && rows.Exists(row => !row.StartsQuoted && row.Label.AsSpan().ContainsAny(Candidates));
    }

    // Rows of one width, a first such row that is not all values, and cells that read as values, each count in favour.
    private static double? Score(Func<TextReader> open, Dialect dialect)
    {
        if (TrySample(open, dialect) is not { } rows)
        {
            return null;
        }

        List<RawRow> split = rows.FindAll(row => row.Cells.Length > 1);
        if (2 * split.Count <= rows.Count)
        {
            return 0;
        }

        List<RawRow> regular =
        [
            .. split.GroupBy(row => row.Cells.Length).MaxBy(group => group.Count()) ?? Enumerable.Empty<RawRow>(),
        ];
        int width = regular[0].Cells.Length;
        List<string?> cells = [.. regular.TakeLast(10).SelectMany(row => row.Cells.Take(50))];
        static int Quantities(RawRow row) => row.Cells.Take(50).Count(CellText.IsValueOrQuantity);
        bool MayBeHeader(RawRow row) =>
            !row.Cells.Take(50).Any(CellText.IsValue) && Quantities(row) < Math.Max(1, Quantities(regular[^1]));

        List<RawRow> headers = [.. split.TakeWhile(row => row.Line <= regular[0].Line).Where(MayBeHeader)];

        // R's header lacks one name, but so does any other when a cell like "Week 1" is split at its space.
        bool isWhole = headers.Exists(row => row.Cells.Length >= width);
        bool lacksOne = !isWhole && headers.Exists(row => row.Cells.Length == width - 1);
        double forHeader =
            isWhole ? 0.5
            : !lacksOne ? 0
            : dialect.Separator == ' ' ? 0.35
            : 0.5 + 1.0 / rows.Count;
        int values = cells.Count(CellText.IsValueOrQuantity);

        // A cell that still holds one of the surer separators was split at the wrong place.
        string surer = Candidates[..Math.Min(3, Candidates.IndexOf(dialect.Separator, StringComparison.Ordinal))];
        bool missesSurer = cells.Count(cell => cell.AsSpan().ContainsAny(surer)) > cells.Count / 4;
        bool leavesCommas = dialect.Separator == ' ' && cells.Exists(cell => cell is [.., ',']);
        return regular.Count / (double)rows.Count
            + forHeader
            + 0.5 * values / cells.Count
            - (missesSurer || leavesCommas ? 0.6 : 0);
    }
}
