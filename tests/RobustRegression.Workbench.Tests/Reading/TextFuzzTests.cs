using System.Text;

namespace RobustRegression.Workbench.Tests;

/// <summary>Any text, with any options, gives a table or a one-line error. FUZZ_ROUNDS multiplies the trials.</summary>
public sealed class TextFuzzTests : IDisposable
{
    private static readonly string[] CellPieces =
    [
        .. Robust.Words("0 1 7 12 250 2024 2567 99999999999 . . , , - + e E D % $ € Rs. km s / : * # ( ) ' = \" T Z"),
        .. Robust.Words("NA Inf ∞ TRUE F Feb Total All the sep= #DIV/0! --- ๒ − ° 月"),
        .. Robust.Words("\u0301 \uFEFF \uD83D \0 ` 0001 9999"),
        " ",
        " ",
    ];

    private static readonly string[] Cells =
    [
        .. Robust.Words("1 2 30 -4 2.5 3,5 1.234 1,234 5% $6 7km 8* NA x y site Total 01/02/2024 13/02/2024 TRUE -"),
        "",
        "\"a,b\"",
        "Source: our own",
    ];

    private readonly ScratchFolder folder = new();

    internal static int Rounds => int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out int n) ? n : 1;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Any_table_is_read_or_refused_and_can_be_read_like_any_other()
    {
        var random = new Random(1);
        Table previous = Tables.Parse("x,y\n1,2\n");
        int tables = 0;
        for (int trial = 0; trial < 1_500 * Rounds; trial++)
        {
            string text = RandomTable(random);
            ReadOptions options = RandomOptions(random) with { Fitted = trial % 4 == 0 ? previous : null };
            tables += Survives($"{options}\n{text}", () =>
            {
                Table table = Tables.Parse(text, options);
                Assert.True(table.RowCount > 0);
                Assert.Equal(table.RowCount, table.ReadLike(previous.Columns).RowCount);
                previous = table;
                Assert.All(table.Columns, column =>
                    Assert.DoesNotContain("", Enumerable.Range(0, column.Length).Select(column.TextAt))
                );
            });
        }

        Assert.InRange(tables, 500 * Rounds, 1_450 * Rounds);
    }

    [Fact]
    public void Any_bytes_are_read_or_refused()
    {
        var random = new Random(2);
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.UTF32, Encoding.Latin1];
        string[] named = [null, null, null, "utf-8", "utf-16", "windows-874", "shift_jis", "utf-7", "65000"];
        int tables = 0;
        for (int trial = 0; trial < 200 * Rounds; trial++)
        {
            Encoding encoding = Pick(random, encodings);
            byte[] mark = trial % 2 == 0 ? encoding.GetPreamble() : [];
            byte[] bytes = [.. mark, .. encoding.GetBytes(RandomTable(random) + "\n")];
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            var options = new ReadOptions { Encoding = Pick(random, named) };
            tables += Survives(Convert.ToHexString(bytes), () => Tables.Read(folder.Write("bytes", bytes), options));
        }

        Assert.InRange(tables, 20 * Rounds, 190 * Rounds);
    }

    [Fact]
    public void Any_cell_is_read_or_not_and_the_shortcut_for_long_files_agrees()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 20_000 * Rounds; trial++)
        {
            string cell = CellText.Clean(RandomCell(random, trial % 2 == 0 ? CellPieces : CellPieces[..16])) ?? "";
            Survives(cell, () =>
            {
                _ = (UnitText.Read(cell), NumberText.Resembles(cell), DateText.Read(cell));
                foreach (char? mark in new char?[] { '.', ',', null })
                {
                    if (BareNumber.TryRead(cell, mark, out double value))
                    {
                        Assert.Equal(value, NumberText.Read(cell)?.Value(mark ?? '.'));
                    }
                }
            });
        }
    }

    private static int Survives(string input, Action read)
    {
        Exception error = Record.Exception(read);
        bool isClean =
            error is null || (error is RegressionException && !error.Message.AsSpan().ContainsAny('\r', '\n'));
        Assert.True(isClean, $"{input}\n{error}");
        return error is null ? 1 : 0;
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static string RandomCell(Random random, string[] pieces) =>
        string.Concat(random.GetItems(pieces, random.Next(1, 9)));

    // Columns mostly repeat a cell of their own, so that the text comes near enough to a table to get far.
    private static string RandomTable(Random random)
    {
        string separator = Pick(random, ",", ",", ";", "\t", " ", "|", "#");
        string[] usual = random.GetItems(Cells, random.Next(1, 5));
        string header = string.Join(separator, Robust.Words("x y site z")[..usual.Length]);
        double noise = Pick(random, 0.002, 0.05, 0.3);
        string Cell(string cell) =>
            random.NextDouble() > noise ? cell : Pick(random, Pick(random, Cells), RandomCell(random, CellPieces));
        string Line() =>
            random.NextDouble() > noise
                ? string.Join(separator, usual.Select(Cell))
                : Pick(random, "", header, string.Join(separator, random.GetItems(Cells, random.Next(1, 7))));

        int count = random.Next(40) == 0 ? 230 : random.Next(12);
        var lines = Enumerable.Range(0, count).Select(_ => Line()).Prepend(random.Next(5) == 0 ? Line() : header);
        return string.Join(Pick(random, "\n", "\n", "\r\n", "\r"), lines);
    }

    private static ReadOptions RandomOptions(Random random) =>
        new()
        {
            Separator = random.Next(8) == 0 ? Pick(random, '#', '\t', ' ', (char)random.Next('#', '~' + 1)) : null,
            DecimalMark = Pick<char?>(random, null, null, null, '.', ','),
            DateOrder = Pick<DateOrder?>(random, null, null, DateOrder.DayFirst, DateOrder.MonthFirst),
            HeaderRow = random.Next(6) == 0 ? random.Next(5) : null,
            MissingValues = random.GetItems(Cells, random.Next(4) / 3),
            KeptValues = random.GetItems(["NA", "", "1", "x"], random.Next(4) / 3),
        };
}
