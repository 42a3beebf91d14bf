using System.Globalization;

namespace RobustRegression.Workbench.Tests;

/// <summary>The shortcuts for large text files must give what the general reader gives.</summary>
public sealed class LargeFileTests : IDisposable
{
    // Enough cells for three threads.
    private const int Rows = 130_000;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Every_cell_keeps_its_row_on_any_number_of_threads(int threads)
    {
        string path = Write(new() { [70_000] = "", [100_000] = "1,2,3,north", [120_000] = "1,2,3,north,\"1,500\",6" });

        Table table = Tables.Read(path, new ReadOptions { Threads = threads });

        int[] kept = [.. Enumerable.Range(1, Rows).Where(row => row != 70_000)];
        IEnumerable<double> Expected(Func<int, double> usual, double atShortRow, double atGroupedRow) =>
            kept.Select(row =>
                row switch
                {
                    100_000 => atShortRow,
                    120_000 => atGroupedRow,
                    _ => usual(row),
                }
            );
        Assert.True(Expected(row => row, 1, 1).SequenceEqual(table["a"].Numbers));
        Assert.True(Expected(row => -row / 4.0, 2, 2).SequenceEqual(table["b"].Numbers));
        Assert.True(Expected(row => 3 * row, double.NaN, 1_500).SequenceEqual(table["e"].Numbers));
        Assert.True(Expected(row => row / 8.0, double.NaN, 6).SequenceEqual(table["f"].Numbers));
        Assert.Equal("south", table["d"].TextAt(kept.Length - 1));
        Assert.Single(table.Notes, note => note.Contains("than columns in row 99999", StringComparison.Ordinal));
    }

    [Fact]
    public void The_first_fault_is_reported_whichever_thread_has_its_column()
    {
        string path = Write(new() { [129_000] = "1,2,3,north,5,\"6", [129_990] = "1,2,3,north,5,6,7" });

        string Message(int threads) =>
            Assert.Throws<RegressionException>(() => Tables.Read(path, new ReadOptions { Threads = threads })).Message;

        Assert.Contains("Line 129001 has a quote", Message(3), StringComparison.Ordinal);
        Assert.Equal(Message(1), Message(3));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(1_000)]
    public void Missing_codes_match_by_text_and_by_value_in_a_file_of_any_length(int rows)
    {
        string[] cells = ["1,5", "-999", "-999,00", "?", "\"-9,5\"", "-99", "NA", " ? "];
        double[] values = [1.5, double.NaN, double.NaN, double.NaN, double.NaN, -99, double.NaN, double.NaN];
        var lines = Enumerable.Range(0, rows).Select(row => $"{row};{cells[row % cells.Length]}");

        Table table = Tables.Parse(
            $"a;b\n{string.Join('\n', lines)}",
            new ReadOptions { MissingValues = ["-999", "?", "-9,5"] }
        );

        Assert.Equal(Enumerable.Range(0, rows).Select(row => values[row % values.Length]), table["b"].Numbers);
    }

    [Fact]
    public void A_file_that_shrinks_between_two_passes_is_refused()
    {
        // The late group of digits makes the reader go through the text once more, which the last opening does.
        string Text(int rows) => $"a,b\n{string.Concat(Enumerable.Repeat("1,2\n", rows))}1,\"1 500\"\n";
        int openings = 0;
        TextReader Open(int shrinksAt) => new StringReader(Text(++openings == shrinksAt ? 400 : 500));
        DelimitedReader.Read("data", () => Open(shrinksAt: 0), ReadOptions.Default, []);
        int last = openings;
        openings = 0;

        var error = Assert.Throws<RegressionException>(() =>
            DelimitedReader.Read("data", () => Open(shrinksAt: last), ReadOptions.Default, [])
        );

        Assert.Contains("changed while it was being read", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Plain_numbers_are_read_as_the_patterns_read_them()
    {
        const string Letters = "00112345678999..-,e ";
        var random = new Random(1);
        for (int trial = 0; trial < 20_000; trial++)
        {
            string text = new(random.GetItems(Letters.AsSpan(), random.Next(1, trial % 10 == 0 ? 25 : 8)));
            Assert.Equal((text, NumberText.ReadDecorated(text)), (text, NumberText.Read(text)));
        }
    }

    private string Write(Dictionary<int, string> special)
    {
        var lines = Enumerable
            .Range(1, Rows)
            .Select(row =>
                special.GetValueOrDefault(row)
                ?? string.Create(CultureInfo.InvariantCulture, $"{row},{-row / 4.0},7,south,{3 * row},{row / 8.0}")
            );
        return folder.Write("large.csv", $"a,b,c,d,e,f\n{string.Join('\n', lines)}\n");
    }
}
