using System.Globalization;
using System.Text;

namespace RobustRegression.Workbench.Tests;

public sealed class TextReadingTests : IDisposable
{
    private static readonly double[] X = [1.5, -2.25, 3000.125];
    private static readonly double[] Y = [10, 20, 1200];

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x,y\n1.5,10\n-2.25,20\n3000.125,1200", null)]
    [InlineData("x,y\r\n1.5,10\r\n-2.25,20\r\n3000.125,1200\r\n", null)]
    [InlineData("x,y\r1.5,10\r-2.25,20\r3000.125,1200\r", null)]
    [InlineData("x\ty\n1.5\t10\n-2.25\t20\n3000.125\t1200\n", "tabs")]
    [InlineData("  x   y\n 1.5\t 10\n-2.25  20\n3000.125 1200 \n", "spaces")]
    [InlineData("x y\n1,5 10\n-2,25 20\n3000,125 1200\n", "decimal commas")]
    [InlineData("x;y\n1,5;10\n-2,25;20\n3.000,125;1.200\n", "decimal commas")]
    [InlineData("sep=;\nx;y\n1,5;10\n-2,25;20\n3 000,125;1\u202f200\n", "thousands separators")]
    [InlineData("x|y\n1.5|10\n-2.25|20\n3'000.125|1200\n", "thousands separators")]
    [InlineData("x,y\n\"1,5\",10\n\"-2,25\",20\n\"3000,125\",1200\n", "decimal commas")]
    [InlineData("x,y\n$1.50,10\n($2.25),20\n\"$3,000.125\",\"1,200\"\n", "currency signs")]
    [InlineData("x;y\n1,5 €;฿10\n2,25- €;฿๒๐\n3000,125 €;฿1200\n", "currency signs")]
    [InlineData("x,y\n150%,10\n−225 %,20\n300012.5%,1.2E+3\n", "percentages")]
    [InlineData(" \"x\" , y\u00a0\n 1.5 , \"10\"\n-2.25 ,20\n3000.125,\t1200\n", null)]
    [InlineData("Sales in 2024\n\nx,y\n1.5,10\n-2.25,20\n3000.125,1200\n", "Skipped 1 line of title")]
    [InlineData("Sales,,,\n,,,\n,x,,y\n,1.5,,10\n,,,\n,-2.25,,20\n\n,3000.125,,1200\n,,,\n", "Skipped 1 line of title")]
    [InlineData(
        "# made by hand\nx,y\n1.5,10\n# a remark\n-2.25,20\n3000.125,1200\nSource: our own\n",
        "Left out line 7"
    )]
    [InlineData("shop,x,y\na,1.5,10\nb,-2.25,20\nc,3000.125,1200\nTotal,2999.375,1230\n", "Left out line 5")]
    [InlineData("\"\",\"x\",\"y\"\n\"1\",1.5,10\n\"2\",-2.25,20\n\"3\",3000.125,1200\n", "rows' names")]
    [InlineData("\"x\" \"y\"\n\"a b\" 1.5 10\n\"c\" -2.25 20\n\"d\" 3000.125 1200\n", "rows' names")]
    [InlineData("x,note,y\n1.5,\"a, \"\"b\"\"\nc\",10\n-2.25,,20\n3000.125,d,1200\n", null)]
    [InlineData("x,item,y\n1.5,5\" nail,10\n-2.25,pin,20\n3000.125,6\" nail,1200\n", null)]
    [InlineData(
        "shop,x,y\na,1.5,10\nb,-2.25,20\nc,3000.125,1200\nMean,999,410\nSD,1,2\n,,\nNotes\n,,\n",
        "Left out line 6"
    )]
    [InlineData("Instrument,UV-1800\nScans,5\n\nx,y\n1.5,10\n-2.25,20\n3000.125,1200\n", "Skipped 2 lines of title")]
    [InlineData("x,y\nmg/l,cm\n1.5,10\n-2.25,20\n3000.125,1200\n", "continues the header")]
    [InlineData("# x y\n1.5D+00 10\n-2.25 20\n3000.125 1200\n", "spaces")]
    [InlineData("# of rooms,x,y\n1,1.5,10\n2,-2.25,20\n3,3000.125,1200\n", null)]
    [InlineData("\"\",\"x\",\"y\"\n\"7\",1.5,10\n\"7.1\",-2.25,20\n\"2\",3000.125,1200\n", "rows' names")]
    public void Each_way_of_saving_gives_the_same_numbers_in_any_culture(string text, string note)
    {
        foreach (string culture in new[] { "en-US", "de-DE", "th-TH" })
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Table table = Tables.Read(folder.Write("data.txt", text));

            Assert.Equal(X, table["x"].Numbers);
            Assert.Equal(Y, table["y"].Numbers);
            Assert.True(
                note is null || table.Notes.Any(each => each.Contains(note, StringComparison.Ordinal)),
                string.Join('\n', table.Notes)
            );
        }
    }

    [Theory]
    [InlineData("utf-8", true, null, "น้ำหนัก")]
    [InlineData("utf-16", true, null, "น้ำหนัก")]
    [InlineData("utf-16BE", true, null, "น้ำหนัก")]
    [InlineData("utf-16", false, null, "größe")]
    [InlineData("utf-32", true, null, "größe")]
    [InlineData("windows-1252", false, null, "größe")]
    [InlineData("windows-874", false, "windows-874", "น้ำหนัก")]
    [InlineData("windows-874", false, "TIS-620", "น้ำหนัก")]
    [InlineData("windows-1251", false, "cp1251", "масса")]
    public void Encodings_are_read_from_their_marks_or_the_option(
        string saved,
        bool hasMark,
        string option,
        string name
    )
    {
        Table table = Tables.Read(Save(saved, hasMark, $"x,{name}\n1,2\n3,4\n"), new ReadOptions { Encoding = option });

        Assert.Equal([2, 4], table[name].Numbers);
    }

    [Fact]
    public void An_unknown_code_page_is_not_guessed() =>
        Assert.Contains(
            "ReadOptions.Encoding: windows-874 for Thai",
            Assert
                .Throws<RegressionException>(() => Tables.Read(Save("windows-874", false, "x,น้ำหนัก\n1,2\n")))
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void One_stray_byte_does_not_garble_a_UTF8_file() =>
        Assert.Equal(
            [2, 4],
            Tables.Read(folder.Write("stray.csv", [.. "x,größe,é\n1,2,a\n3,4,b"u8, 0xFF]))["größe"].Numbers
        );

    [Theory]
    [InlineData("x,y\n1,2\n1.2.3,4\n5,6\n", "'1.2.3' in row 2, which is not a number")]
    [InlineData("x,y\n1.5,2\n\"2,5\",4\n5.5,6\n", "'2,5' in row 2")]
    [InlineData("x,y\n1 kg,2\n2 lb,4\n5 kg,6\n", "'1 kg' in row 1")]
    [InlineData("x,y\n1,2\n-,4\n5,6\n", "--missing")]
    [InlineData("x,y\n1%,2\n2,4\n5%,6\n", "percent or currency sign differs")]
    [InlineData("x,y\n$1,2\n€2,4\n$5,6\n", "percent or currency sign differs")]
    [InlineData("x\ty\n1,234\t2\n2,500\t4\n5,125\t6\n", "--decimal")]
    [InlineData("x;y\n1.234;2\n2.500;4\n950;6\n", "--decimal")]
    [InlineData("x,y\n01/02/2024,2\n03/02/2024,4\n05/02/2024,6\n", "--date-order")]
    [InlineData("x,y\n2024-01-02,2\n2024-13-45,4\n2024-03-01,6\n", "'2024-13-45' in row 2")]
    [InlineData("x,y\nTRUE,2\nTRU,4\nFALSE,6\nTRUE,1\n", "'TRU' in row 2")]
    [InlineData("x,y\n1,2\n1,200,4\n5,6\n7,8\n", "Line 3 has 3 cells")]
    [InlineData("x,y\n10,18,5\n20,19,5\n30,21,5\n", "Line 2 has 3 cells")]
    [InlineData("x,y\n$5.1M,2\n$7.25M,4\n$9M,6\n", "'$5.1M' in row 1")]
    [InlineData("x,y\nND,2\nND,4\nND,6\n<0.5,1\n2.5,2\nND,3\n1.5,3\nlost,1\n", "'ND' in row 1")]
    [InlineData("x y\n1 2\n4\n5 6\n7 8\n", "Write NA")]
    [InlineData("x,y\n1,2\n\"3,4\n5,6\n", "Line 3 has a quote that is never closed")]
    [InlineData("x,y\n", "no rows of data")]
    [InlineData("\n \n", "empty")]
    public void What_is_wrong_or_ambiguous_is_an_error_that_names_it(string text, string message) =>
        Assert.Contains(
            message,
            Robust.Error("fit", "--data", folder.Write("bad.csv", text), "--formula", "y ~ x", "--method", "ols"),
            StringComparison.Ordinal
        );

    [Fact]
    public void Options_settle_what_is_ambiguous()
    {
        const string Text = "x\tday\n1,234\t01/02/2024\n-999\t03/02/2024\n";

        Table european = Tables.Parse(
            Text,
            new ReadOptions
            {
                DecimalMark = ',',
                DateOrder = DateOrder.DayFirst,
                MissingValues = ["-999"],
            }
        );
        Table american = Tables.Parse(Text, new ReadOptions { DecimalMark = '.', DateOrder = DateOrder.MonthFirst });

        Assert.Equal([1.234, double.NaN], european["x"].Numbers);
        Assert.Equal([1234, -999], american["x"].Numbers);
        Assert.Equal(("2024-02-03", "2024-03-02"), (european["day"].TextAt(1), american["day"].TextAt(1)));
    }

    [Theory]
    [InlineData("2024-02-13", "2024-02-13")]
    [InlineData("13/2/2024", "2024-02-13")]
    [InlineData("2/13/2024 1:30 PM", "2024-02-13 13:30:00")]
    [InlineData("01.02.2024", "2024-02-01")]
    [InlineData("13-Feb-24", "2024-02-13")]
    [InlineData("Feb-24", "2024-02-01")]
    [InlineData("29/2/2567", "2024-02-29")]
    [InlineData("13FEB2024:08:30:00", "2024-02-13 08:30:00")]
    [InlineData("February 13, 2024", "2024-02-13")]
    [InlineData("2024-02-13T07:00:00+07:00", "2024-02-13")]
    public void Dates_are_read_as_people_write_them(string typed, string expected) =>
        Assert.Equal(expected, Tables.Parse($"day;y\n{typed};1\n{typed};2\n")["day"].TextAt(0));

    [Fact]
    public void Missing_values_drop_rows_only_for_used_columns_and_rows_keep_their_numbers()
    {
        string rows = string.Concat(
            new[] { "", "NA", "N/A", "NaN", "#N/A", "null", "1", "2", "3", "4", "5", "6", "7" }.Select(
                (x, i) =>
                    $"case {i},{x},{(i == 11 ? 90 : i + i % 2 * 0.1).ToString(CultureInfo.InvariantCulture)},{(i == 8 ? "oops" : i % 2 == 0 ? "" : "1")}\n"
            )
        );

        var fit = Robust.Json(
            "fit",
            "--data",
            folder.Write("gaps.csv", "name,x,y,unused\n" + rows),
            "--formula",
            "Y ~ X",
            "--label",
            "name",
            "--rows"
        );

        Assert.Equal([1, 2, 3, 4, 5, 6], fit.Numbers("droppedRows"));
        Assert.Equal([12], fit.Numbers("outliers"));
        Assert.Equal("case 6", fit.Texts("rows.label")[0]);
        Assert.Contains(fit.Texts("notes"), note => note.StartsWith("Dropped 6 rows", StringComparison.Ordinal));
    }

    [Fact]
    public void A_missing_code_matches_by_value() =>
        Assert.Equal(
            [1.5, double.NaN],
            Tables.Parse("x,y\n1.50,1\n-999.00,2\n", new ReadOptions { MissingValues = ["-999"] })["x"].Numbers
        );

    [Fact]
    public void A_total_above_many_empty_lines_is_left_out_and_an_unlabelled_one_gets_a_warning()
    {
        const string Rows = "x,y\n1,2\n2,5\n3,5\n4,9\n5,9\n6,13\n";

        Assert.Equal(6, Tables.Parse(Rows + "Total,43\n" + string.Concat(Enumerable.Repeat(",\r\n", 100))).RowCount);
        Assert.Contains(
            "totals among its rows, in row 7",
            Assert.Single(new Ols().Fit(Tables.Parse(Rows + "21,43\n"), "y ~ x").Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Factor_settles_a_column_that_mixes_numbers_and_words() =>
        Assert.Equal(
            ["(Intercept)", "factor(x)2", "factor(x)3+"],
            new Ols()
                .Fit(Tables.Parse("x,y\n1,1\n2,2\n3+,4\n1,2\n2,2\n3+,5\n"), "y ~ factor(x)")
                .Coefficients.Select(each => each.Term)
        );

    [Fact]
    public void Columns_without_a_header_or_with_numbers_for_names_keep_every_row()
    {
        Assert.Equal([1, 3], Tables.Parse("1,2\n3,4\n")["V1"].Numbers);
        Assert.Equal([5, 7], Tables.Parse("region,2019,2020\nnorth,4,5\nsouth,6,7\n")["2020"].Numbers);
        Assert.Equal([0.5, 0.7], Tables.Parse("sample,400,402,404\na,0.1,0.5,0.2\nb,0.3,0.7,0.4\n")["402"].Numbers);
        Assert.Equal("-", Tables.Parse(",x,y\n1,-,-\n2,5,6\n3,7,8\n4,9,9\n")["x"].TextAt(0));
        Assert.Equal([2, 4], Tables.Parse("x,x\n1,2\n3,4\n")["x.1"].Numbers);
    }

    [Theory]
    [InlineData(',', '.')]
    [InlineData(';', ',')]
    public void A_long_file_is_read_exactly_and_a_late_surprise_is_still_seen(char separator, char mark)
    {
        var random = new Random(1);
        double[] values =
        [
            .. Enumerable
                .Range(0, 3_000)
                .Select(i => Math.Round((random.NextDouble() - 0.5) * Math.Pow(10, i % 12 - 3), i % 16)),
        ];
        string Cell(double value) => value.ToString(CultureInfo.InvariantCulture).Replace('.', mark);
        var lines = values.Select(
            (value, i) =>
                string.Join(separator, Cell(value), i == 2_500 ? "1O" : Cell(value), i == 2_900 ? "1 500" : "7")
        );

        Table table = Tables.Parse($"a{separator}b{separator}c\n{string.Join('\n', lines)}");

        Assert.Equal(values, table["a"].Numbers);
        Assert.Contains(
            "'1O' in row 2501",
            Assert.Throws<RegressionException>(() => table["b"].Numbers).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(1_500, table["c"].Numbers[2_900]);
    }

    [Fact]
    public void Random_text_gives_a_table_or_a_clean_error()
    {
        string[] pieces =
        [
            "1",
            "2.5",
            "3,5",
            "x",
            "y",
            ",",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\n",
            "\r",
            "\"",
            "NA",
            "#",
            "# ",
            "%",
            "$",
            "-",
            "2024-01-02",
            "Total",
            "sep=",
            "\ufeff",
        ];
        var random = new Random(1);
        int tables = 0;
        for (int trial = 0; trial < 5_000; trial++)
        {
            try
            {
                Assert.True(Tables.Parse(string.Concat(random.GetItems(pieces, random.Next(40)))).RowCount > 0);
                tables++;
            }
            catch (RegressionException error)
            {
                Assert.DoesNotContain('\n', error.Message);
            }
        }

        Assert.InRange(tables, 300, 4_900);
    }

    private string Save(string encodingName, bool hasMark, string text)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(encodingName);
        return folder.Write("encoded.csv", [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]);
    }
}
