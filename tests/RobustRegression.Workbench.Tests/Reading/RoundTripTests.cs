using System.Globalization;
using System.Text;

namespace RobustRegression.Workbench.Tests;

/// <summary>A table written in any supported dialect reads back equal, with no option set.</summary>
public sealed class RoundTripTests : IDisposable
{
    private static readonly string[] Levels = ["São Paulo", "a, b; c", "5\" nail", "น้ำ", "x|y", "#1", "two\nlines"];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_table_reads_back_equal_from_any_dialect()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 250 * TextFuzzTests.Rounds; trial++)
        {
            var writer = new DialectWriter(random);
            int rows = trial % 20 == 0 ? 260 : random.Next(3, 25);
            List<(Column Column, string[] Cells)> columns =
            [
                .. Enumerable.Range(0, random.Next(2, 6)).Select(j => writer.RandomColumn($"c{j}", rows, j == 1)),
            ];
            string text = writer.Write(columns, rows);

            Exception error = Record.Exception(() =>
            {
                Table table = Tables.Read(folder.Write("table", writer.Encode(text)));
                Assert.Equal(
                    columns.Select(each => (each.Column.Name, each.Column.Kind)),
                    table.Columns.Select(column => (column.Name, column.Kind))
                );
                Assert.Equal(columns.Select(each => Values(each.Column)), table.Columns.Select(Values));
            });

            Assert.True(error is null, $"{error?.Message}\n{text}");
        }
    }

    [Fact]
    public void Any_separator_that_is_given_splits_the_cells()
    {
        for (char separator = '!'; separator <= '~'; separator += (char)(separator == '!' ? 2 : 1))
        {
            string text = $"α{separator}β\n\"1.5\"{separator}\"a#`{separator}\"\n\"-2\"{separator}γ\n";

            Table table = Tables.Parse(text, new ReadOptions { Separator = separator });

            Assert.Equal([1.5, -2], table["α"].Numbers);
            Assert.Equal($"a#`{separator}", table["β"].TextAt(0));
        }
    }

    private static object[] Values(Column column) =>
        column.Kind == ColumnKind.Text
            ? [.. Enumerable.Range(0, column.Length).Select(column.TextAt)]
            : [.. column.Numbers.Cast<object>()];

    private sealed class DialectWriter(Random random)
    {
        private readonly char separator = random.GetItems<char>(",;\t| ", 1)[0];
        private readonly char mark = random.GetItems<char>(".,", 1)[0];
        private readonly bool quotesAll = random.Next(4) == 0;

        public (Column, string[]) RandomColumn(string name, int rows, bool isNumeric)
        {
            // The first rows are always filled, and show the decimal mark or the order of day and month.
            bool[] isGap = [.. Enumerable.Range(0, rows).Select(row => row > 1 && !isNumeric && random.Next(10) == 0)];
            (ColumnKind kind, Func<int, (double Value, string Cell)> next) = (isNumeric ? 0 : random.Next(5)) switch
            {
                0 or 1 => (ColumnKind.Number, Numbers()),
                2 => (ColumnKind.Date, Dates()),
                3 => (ColumnKind.Boolean, _ => Pick((1.0, "TRUE"), (0.0, "false"))),
                _ => (ColumnKind.Text, _ => (0, Pick(Levels))),
            };
            (double Value, string Cell)[] cells = [.. isGap.Select((gap, row) => gap ? (double.NaN, null) : next(row))];
            Column column =
                kind == ColumnKind.Text
                    ? Column.FromText(name, cells.Select(each => each.Cell))
                    : new Column(name, [.. cells.Select(each => each.Value)], kind);
            return (column, [.. cells.Select(each => each.Cell ?? (separator == ' ' ? "NA" : Pick("", "NA", "#N/A")))]);
        }

        public string Write(List<(Column Column, string[] Cells)> columns, int rows)
        {
            string Line(IEnumerable<string> cells) => string.Join(separator, cells.Select(Quoted));

            IEnumerable<string> lines = Enumerable
                .Range(0, rows)
                .Select(row => Line(columns.Select(each => each.Cells[row])))
                .Prepend(Line(columns.Select(each => each.Column.Name)));
            string end = Pick("\n", "\r\n", "\r");
            string title = Pick("", "", $"Survey{end}{end}");
            return title + string.Join(end, lines) + Pick("", end, $"{end}{end}Source:{end}");
        }

        public byte[] Encode(string text)
        {
            Encoding encoding = Pick(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.UTF32);
            return [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
        }

        private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

        private string Quoted(string cell) =>
            quotesAll || cell.AsSpan().ContainsAny(separator, '"', '\n')
                ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : cell;

        private Func<int, (double, string)> Numbers()
        {
            var format = new NumberFormatInfo
            {
                NumberDecimalSeparator = $"{mark}",
                NumberGroupSeparator = Pick("", "", mark == '.' ? "," : ".", "\u00A0", "'"),
                NegativeSign = Pick("-", "-", "−"),
            };
            string pattern = Pick("{0}", "{0}", "{0}", "${0}", "{0} €", "{0}%", "{0} kg", "Rs. {0}");
            string digits = Pick("N2", "#,0.###", "N3", "0.0000E+0");
            return row =>
            {
                decimal value = row < 2 ? row + 0.25m : random.Next(-9_999, 99_999) / Pick(1m, 100m);
                string cell = pattern.Replace("{0}", value.ToString(digits, format), StringComparison.Ordinal);
                string exact = (pattern == "{0}%" ? value / 100 : value).ToString(CultureInfo.InvariantCulture);
                return (double.Parse(exact, CultureInfo.InvariantCulture), cell);
            };
        }

        private Func<int, (double, string)> Dates()
        {
            string format = Pick("yyyy-MM-dd", "d/M/yyyy", "MM/dd/yyyy", "dd.MM.yyyy", "d MMM yyyy", "MMMM d, yyyy");
            return row =>
            {
                int days = row == 0 ? 20 : random.Next(25_000);
                return (days, DateTime.UnixEpoch.AddDays(days).ToString(format, CultureInfo.InvariantCulture));
            };
        }
    }
}
