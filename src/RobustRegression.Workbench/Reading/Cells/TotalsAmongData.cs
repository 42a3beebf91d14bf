namespace RobustRegression.Workbench;

/// <summary>Warns of rows that look like totals but are not plainly below the data, and so stay in.</summary>
internal static class TotalsAmongData
{
    private const int LeastRowsToSum = 6;

    public static IReadOnlyList<string> Warnings(List<Column> columns)
    {
        int count = columns[0].Length;
        List<double[]> numeric =
        [
            .. columns.Where(column => column.Kind == ColumnKind.Number).Select(column => column.Values),
        ];
        var labelled = columns
            .Where(column => column.Kind == ColumnKind.Text)
            .Take(2)
            .SelectMany(column =>
                Enumerable
                    .Range(0, count)
                    .Where(row => column.TextAt(row) is { } text && TotalLabels.Subtotal().IsMatch(text))
            );
        int[] ends = count < LeastRowsToSum ? [] : [0, count - 3, count - 2, count - 1];
        var sums = ends.Where(row => IsSumOfOthers(numeric, row)).Concat(SumsInMostColumns(numeric, count));
        List<int> rows = [.. labelled.Union(sums).Order().Select(row => row + 1)];
        return rows.Count == 0
            ? []
            :
            [
                $"The data seems to have totals among its rows, in {Phrase.Rows(rows)}. If so, remove them: "
                    + "they are fitted like any other.",
            ];
    }

    private static bool IsFilled(double value) => double.IsFinite(value) && value != 0;

    private static bool Matches(double sum, double value)
    {
        double rounding = double.IsInteger(value) && Math.Abs(value) >= 100 ? 0.5 : 0;
        return Math.Abs(sum - value) <= Math.Max(rounding, 1e-4 * Math.Abs(value));
    }

    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += double.IsFinite(value) ? value : 0;
        }

        return sum;
    }

    // The rows after a total are no part of it. The first column that differs ends the check, so this is quick.
    private static bool IsSumOfOthers(List<double[]> columns, int row)
    {
        bool IsSum(double[] values) => Matches(Sum(row == 0 ? values.AsSpan(1) : values.AsSpan(0, row)), values[row]);

        List<double[]> filled = columns.FindAll(values => IsFilled(values[row]));
        return filled.Count > 0 && filled.TrueForAll(IsSum);
    }

    // A total may have a mean in some columns, and anything below it. It dwarfs the row above, which is cheap to see.
    private static IEnumerable<int> SumsInMostColumns(List<double[]> columns, int count)
    {
        for (int row = Math.Max(LeastRowsToSum - 1, count - SummaryRows.TailRows); row < count; row++)
        {
            int at = row;
            List<double[]> filled = columns.FindAll(values => IsFilled(values[at]));
            bool AreMost(List<double[]> some) => some.Count > 1 && 2 * some.Count >= filled.Count;

            List<double[]> large = filled.FindAll(values => Dwarfs(values, at));
            if (AreMost(large) && AreMost(large.FindAll(values => Matches(Sum(values.AsSpan(0, at)), values[at]))))
            {
                yield return row;
            }
        }
    }

    // Counts of 0 and 1 often equal their sum so far by chance, so several of the rows above must take part.
    private static bool Dwarfs(double[] values, int row)
    {
        const int Nearest = 20;
        double[] above = Array.FindAll(values[Math.Max(0, row - Nearest)..row], IsFilled);
        return above.Length >= LeastRowsToSum - 2 && Math.Abs(values[row]) >= 0.999 * above.Sum(Math.Abs);
    }
}
