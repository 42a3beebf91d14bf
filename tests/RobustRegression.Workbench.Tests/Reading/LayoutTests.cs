namespace RobustRegression.Workbench.Tests;

/// <summary>What stands above, beside and below a table's rows is no part of them, however long the table is.</summary>
public class LayoutTests
{
    private static readonly int[] Lengths = [8, 150, 1_000];

    public static TheoryData<string, string, string> Surroundings =>
        new()
        {
            { "site,x,y\n,mm,-\n", "", "continues the header" },
            { "site,x,y\n,,furlongs\n", "", "continues the header" },
            { "site,x,y\nname,(kg),\n", "", "continues the header" },
            { "site,x,y\n", "Total,{x},{y}\n" + Repeat("Note\n", 60), "'Total'" },
            { "site,x,y\n", "Total of all sites,{x},{y}\n\n*estimate\nOffice\n", "'Total of all sites'" },
            { "site,x,y\n", "รวมทั้งหมด 30 จังหวัด,{x},{y}\n,,\nหน่วยงาน,,\n", "รวมทั้งหมด" },
            { "site,x,y\n", "All,{x},{y}\nUpdated,2024-01-02\nSource: us, them, others, and more\n", "'All'" },
            { "site,x,y\n,-,-\n", "", "continues the header" },
            { "site,x,y\n,mm,1\n", "", "continues the header" },
            { "site,x,y\n,1000 t,\n", "", "continues the header" },
            { "site,x,y\n", "Total,{x},{y}\nShare,10%,20%\n1,revised\n2024\n", "'Total'" },
            { "site,x,y\n", "\nregion,2019,2020\nnorth,500,600\n", "second table" },
            { "site,x,y\n", "Yearly figures\nyear,u,v\n2001,5,6\n", "second table" },
            { "site,x,y\n", "\n,mean\nx,5\n", "second table" },
            { "site,x,y\n", "\nSource: us, them, others, and more\n", "'Source: us'" },
            { "site,x,y\n", "\nYearly\nsite,x,y\n" + Repeat("a,9,9\n", 300), "second table" },
            { "site,x,y\n", "\nyear,a,b,c,d\n2001,1,2,3,4\n2002,1,2,3,4\n", "second table" },
            { "site,x,y\n", ",,\nyear,share\n" + Repeat("2001,\"1,5\"\n", 300), "second table" },
            { "site,x,y\n", "Total,{x},{y}\n\nsite,u,v\na,1,2\n", "'Total'" },
            { "site,x,y\n", "Yearly\nsite,x,y\na,9,9\n", "second table" },
        };

    [Theory]
    [MemberData(nameof(Surroundings))]
    public void Only_the_rows_of_the_first_table_are_read(string above, string below, string said)
    {
        foreach (int rows in Lengths)
        {
            Table table = Tables.Parse(Surrounded(above, rows, below));

            AssertRows(table, rows);
            Assert.Contains(table.Notes.Concat(table.Warnings), each => each.Contains(said, StringComparison.Ordinal));
        }
    }

    [Theory]
    [MemberData(nameof(Surroundings))]
    public void The_rows_of_a_sheet_are_sorted_out_in_the_same_way(string above, string below, string said)
    {
        List<RawRow> rows =
        [
            .. Surrounded(above, 300, below)
                .Split('\n')
                .Select((line, i) => new RawRow(i + 1, [.. line.Split(',').Select(cell => CellText.Clean(cell))]))
                .Where(row => row.Filled > 0),
        ];
        var notes = new ReadingNotes(Remedy.InCode);

        var layout = TableLayout.Find(rows[..TableLayout.SampleRows], null, notes);
        List<RawRow> data = layout.DataAmong(rows, notes, default);

        Assert.Equal(Enumerable.Range(1, 300).Select(row => $"{row}"), data.Select(row => row[1]));
        Assert.Contains(notes.ToList().Concat(notes.Warnings), each => each.Contains(said, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Total Energies,3,4\n", 1)]
    [InlineData("All Saints,3,4\nz,NA,NA\n", 2)]
    [InlineData("\nb,3,4\n\nc,5,6\n", 2)]
    [InlineData("\nb,NA,NA\nc,5,6\n", 2)]
    [InlineData("\nb,ND,ND\nc,5,6\n", 2)]
    [InlineData("b,ND,lost\nc,5,6\n", 2)]
    [InlineData("SD,3,4\n", 1)]
    [InlineData("Bank of New York,3,\n", 1)]
    [InlineData("Bank of New York,NA,NA\n", 1)]
    [InlineData("site,x,y\nb,3,4\n", 1)]
    public void Rows_of_data_that_look_a_little_odd_stay(string below, int more)
    {
        foreach (int rows in Lengths)
        {
            Table table = Tables.Parse(Surrounded("site,x,y\n", rows, below));

            Assert.Equal(rows + more, table.RowCount);
            Assert.Empty(table.Warnings);
        }
    }

    [Fact]
    public void Rows_below_a_title_with_no_header_stay_with_a_warning()
    {
        Table table = Tables.Parse(Surrounded("site,x,y\n", 20, "\nYearly\n2001,500,600\n"));

        Assert.Equal(500, table["x"].Numbers[^1]);
        Assert.StartsWith("Line 23, 'Yearly', may be", Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_total_with_an_unknown_label_above_more_data_gets_a_warning()
    {
        Table table = Tables.Parse(Surrounded("site,x,y\n", 20, "Yhteensä,{x},{y}\n" + Repeat("a,1,2\n", 9)));

        Assert.Contains("in row 21", Assert.Single(table.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(",", ",", ",redo")]
    [InlineData(",", "", ",redo")]
    [InlineData(";", ";", ";see p. 4")]
    [InlineData(" ", "", " Provisional figure")]
    public void A_remark_in_a_spare_cell_shifts_no_name(string separator, string usualEnd, string remark)
    {
        foreach (int rows in Lengths)
        {
            var lines = Enumerable
                .Range(1, rows)
                .Select(row => string.Join(separator, row, row, 2 * row + 1) + (row == rows - 2 ? remark : usualEnd));

            Table table = Tables.Parse($"{string.Join(separator, "n", "x", "y")}\n{string.Join('\n', lines)}");

            AssertRows(table, rows);
            Assert.Contains(table.Notes, note => note.EndsWith($"in row {rows - 2}.", StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("x,y,site\n1,2,a\n1,200,4,b\n5,6,a\n7,8,b\n", "Line 3 has 4 cells")]
    [InlineData("n,x,y\n1,2,3,\n2,4,5,9\n3,6,7,\n4,8,9,\n", "Line 3 has 4 cells")]
    [InlineData("id,x,y\n1,2.5,3,ok\n2,4.5,5,ok\n3,6.5,7,redo\n", "Line 2 has 4 cells")]
    public void A_cell_that_may_have_been_pushed_aside_is_refused(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<RegressionException>(() => Tables.Parse(text)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("x\ty\tlate\n1\t1\t3\t\n2\t2\t5\t9\n3\t3\t7\t\n4\t4\t9\t\n", 1)]
    [InlineData("\"x\",\"y\",\"note\"\n\"a\",1,3,\n\"b\",2,5,\"redo\"\n\"c\",3,7,\n\"d\",4,9,\n", 1)]
    [InlineData("x\ty\tlong name\n1\t1\t3\t0\n2\t2\t5\t9\n3\t3\t7\t0\n4\t4\t9\t0\n", 0)]
    public void A_header_that_lacks_only_the_name_of_the_row_names_is_still_lined_up(string text, int doubts)
    {
        Table table = Tables.Parse(text);

        AssertRows(table, 4);
        Assert.Equal(doubts, table.Warnings.Count);
    }

    [Theory]
    [InlineData("Cars\n\nx|y\n1 km|Rs. 3\n2 km|Rs. 5\n3 km|Rs. 7\n\nSource:\n")]
    [InlineData("x,y\n1 km,3 kg\n2 km,5 kg\n3 km,7 kg\n\nx,y\n9 km,9 kg\n")]
    [InlineData("a y x b\nno 3,000 1 yes\nno 5,00 2 yes\nno 7,00 3 yes\n")]
    public void Units_and_words_beside_numbers_do_not_hide_the_layout(string text) => AssertRows(Tables.Parse(text), 3);

    [Fact]
    public void A_first_row_with_a_typo_is_no_line_of_units() =>
        Assert.Contains(
            "'about 3' in row 1",
            Tables.Parse("x,y\n1 km,about 3\n2 km,5\n3 km,7\n4 km,9\n")["y"].Fault,
            StringComparison.Ordinal
        );

    [Fact]
    public void Sentences_around_columns_between_spaces_are_not_the_header()
    {
        const string Above = "Yields of barley\nAll values are our own.\nsite x y\n  mm kg\n";
        string text = Surrounded(Above, 30, "\nFrom the office\n");

        AssertRows(Tables.Parse(text.Replace(',', ' ')), 30);
    }

    private static string Repeat(string line, int count) => string.Concat(Enumerable.Repeat(line, count));

    private static string Surrounded(string above, int rows, string below) =>
        above
        + string.Concat(Enumerable.Range(1, rows).Select(row => $"s{row % 3},{row},{2 * row + 1}\n"))
        + below
            .Replace("{x}", $"{rows * (rows + 1) / 2}", StringComparison.Ordinal)
            .Replace("{y}", $"{rows * (rows + 2)}", StringComparison.Ordinal);

    private static void AssertRows(Table table, int rows)
    {
        Assert.Equal(Enumerable.Range(1, rows).Select(row => (double)row), table["x"].Numbers);
        Assert.Equal(Enumerable.Range(1, rows).Select(row => 2.0 * row + 1), table["y"].Numbers);
    }
}
