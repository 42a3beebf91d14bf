using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>Finds totals and remarks, which would be fitted as if they were data.</summary>
internal static partial class SummaryRows
{
    /// <summary>How many of a table's last rows <see cref="FooterLength"/> should see.</summary>
    public const int TailRows = 40;

    private const int MostFooterRows = 12;
    private const int LeastRowsToSum = 6;

    /// <summary>How many of the last rows are remarks or totals.</summary>
    /// <param name="lastRows">The table's last rows, in order.</param>
    /// <param name="firstRow">The first row of data, which shows what data looks like.</param>
    /// <param name="notes">Receives what was left out.</param>
    public static int FooterLength(IReadOnlyList<RawRow> lastRows, RawRow firstRow, ReadingNotes notes)
    {
        // A label that also occurs higher up is a level of the data, like "average" among ratings.
        bool IsUnique(RawRow row) => row.Line > firstRow.Line && lastRows.Count(other => other.Label == row.Label) == 1;
        bool IsLoneText(RawRow row) =>
            row.Filled == 1
            && firstRow.Filled > 1
            && !CellText.IsMissing(row.Label)
            && !CellText.IsValue(row.Label)
            && !NumberText.Resembles(row.Label);

        // A lone word may be a row's name with no values, and SD a state. They count only below a phrase or a total.
        int leastSpaces = CellText.IsValue(firstRow.Label) ? 1 : 3;
        bool IsSure(RawRow row) =>
            Total().IsMatch(row.Label)
            || (
                IsLoneText(row)
                && (
                    row.Label.Contains(':', StringComparison.Ordinal)
                    || row.Label.Count(char.IsWhiteSpace) >= leastSpaces
                )
            );

        var candidates = lastRows
            .Reverse()
            .Take(MostFooterRows)
            .TakeWhile(row => IsUnique(row) && (IsSure(row) || IsLoneText(row) || Statistic().IsMatch(row.Label)));
        List<RawRow> footer = [.. candidates.Reverse().SkipWhile(row => !IsSure(row))];
        footer.ForEach(row =>
            notes.Add($"Left out line {row.Line}, a total or remark below the data: {Phrase.Quote(row.Label)}.")
        );
        return footer.Count;
    }

    /// <summary>Rows that look like totals but are not plainly below the data stay in, with a warning.</summary>
    public static IReadOnlyList<string> Warnings(List<Column> columns)
    {
        int count = columns[0].Length;
        List<Column> numeric = columns.FindAll(column => column.Kind == ColumnKind.Number);
        var labelled = columns
            .Where(column => column.Kind == ColumnKind.Text)
            .Take(2)
            .SelectMany(column =>
                Enumerable.Range(0, count).Where(row => column.TextAt(row) is { } text && Subtotal().IsMatch(text))
            );
        int[] ends = count < LeastRowsToSum ? [] : [0, count - 3, count - 2, count - 1];
        List<int> rows =
        [
            .. labelled.Union(ends.Where(row => IsSumOfOthers(numeric, row))).Order().Select(row => row + 1),
        ];
        return rows.Count == 0
            ? []
            :
            [
                $"The data seems to have totals among its rows, in {Phrase.Rows(rows)}. If so, remove them: "
                    + "they are fitted like any other.",
            ];
    }

    private static bool IsSumOfOthers(List<Column> columns, int row)
    {
        // The rows after a total are no part of it. The first column that differs ends the check, so this is quick.
        bool IsSum(double[] values)
        {
            double sum = 0;
            foreach (double value in row == 0 ? values.AsSpan(1) : values.AsSpan(0, row))
            {
                sum += double.IsFinite(value) ? value : 0;
            }

            return Math.Abs(sum - values[row]) <= 1e-4 * Math.Abs(values[row]);
        }

        List<Column> filled = columns.FindAll(column => double.IsFinite(column.Values[row]) && column.Values[row] != 0);
        return filled.Count > 0 && filled.TrueForAll(column => IsSum(column.Values));
    }

    [GeneratedRegex(
        @"^(?:(?:grand |sub)?totals?|sum|summe|gesamt|average|mean|รวม|รวมทั้งหมด|合計)\s*(?::|\(.*\))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Total();

    [GeneratedRegex(
        @"^(?:sd|se|std\.?(?: ?dev\.?)?|stdev|median|min|max|count|n)\s*:?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Statistic();

    [GeneratedRegex(@"(?:^| |sub)total\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Subtotal();
}
