using System.Data;
using System.Globalization;
using Microsoft.Data.Analysis;
using Microsoft.FSharp.Core;

namespace RobustRegression.Workbench.Tests;

/// <summary>Text in variables and sheets, which know the type of each value.</summary>
public class StoredTextTests
{
    [Theory]
    [InlineData("NA US DE")]
    [InlineData("NA NA")]
    [InlineData("NA Na")]
    [InlineData("null NaN N/A #N/A none")]
    [InlineData("01 1 001")]
    [InlineData("01 02 NA")]
    [InlineData("1.1 1.10 1.1 1.10")]
    [InlineData("1 2 3+ 1 2 3+")]
    [InlineData("10mg 20mg 10mg 20mg")]
    [InlineData("T F NA T")]
    [InlineData("true false")]
    public void Strings_stay_as_they_are_in_every_shape(string words)
    {
        string[] values = words.Split(' ');
        var dataTable = new DataTable { Columns = { { "x", typeof(string) } } };
        Array.ForEach(values, value => dataTable.Rows.Add(value));
        object[] sources =
        [
            dataTable,
            new DataFrame(new StringDataFrameColumn("x", values)),
            new Dictionary<string, string[]> { ["x"] = values },
            values.Select(x => new { x }),
            values.Select(value => new { x = FSharpOption<string>.Some(value) }),
        ];

        Assert.All(sources.Select(source => Tables.From(source)["x"]), column =>
        {
            Assert.Equal((ColumnKind.Text, null), (column.Kind, column.Fault));
            Assert.Equal(values, Texts(column));
        });
    }

    [Fact]
    public void Only_absent_values_and_listed_ones_are_missing()
    {
        var options = new ReadOptions { MissingValues = ["?", "-999"] };
        object[] text = ["NA", null, "", " ", DBNull.Value, double.NaN, "?", FSharpValueOption<string>.None];

        Assert.Equal(["NA", null, null, null, null, null, null, null], Texts(Variable(text, options)));
        Assert.Equal([1.234, double.NaN, 3.83], Variable([1.234, -999.0m, 3.83f], options).Numbers);
        Assert.Equal(["Monday", null], Texts(Variable([DayOfWeek.Monday, '?'], options)));
    }

    [Fact]
    public void Strings_that_all_spell_numbers_or_dates_count_as_such_with_a_note()
    {
        Table table = Tables.From(new { x = "1.5,NA,-2,40".Split(','), day = Enumerable.Repeat("1970-01-03", 4) });

        Assert.Equal([1.5, double.NaN, -2, 40], table["x"].Numbers);
        Assert.Equal([2, 2, 2, 2], table["day"].Numbers);
        Assert.Equal(2, table.Notes.Count(note => note.Contains("stored as text", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("D2", "5")]
    [InlineData("D", "1.2.3")]
    public void Many_numerals_never_become_a_factor_unasked(string format, string last)
    {
        var codes = Enumerable.Range(0, 59).Select(i => (i % 20).ToString(format, CultureInfo.InvariantCulture));
        Table table = Tables.From(new { x = codes.Append(last), y = Enumerable.Range(0, 60).Select(i => Math.Sin(i)) });

        var error = Assert.Throws<RegressionException>(() => new Ols().Fit(table, "y ~ x"));
        Assert.Contains("factor(x)", error.Message, StringComparison.Ordinal);
        Assert.Equal(21, new Ols().Fit(table, "y ~ factor(x)").Estimates.Count);
    }

    [Fact]
    public void A_number_keeps_its_value_beside_text_with_decimal_commas()
    {
        var commas = new ReadOptions { DecimalMark = ',' };

        Assert.Equal([1.234, 2.5], Variable([1.234, "2,5"]).Numbers);
        Assert.Equal([1.234, 2.567], Variable([1.234, "2,567"], commas).Numbers);
        Assert.Equal([1.234, 2.5], Sheet([1.234, "2,5"]).Numbers);
        Assert.Equal([1.234, 2.567], Sheet([1.234, "2,567"], commas).Numbers);
    }

    [Fact]
    public void Times_count_as_days() =>
        Assert.Equal([0.25, 1.5], Variable([new TimeOnly(6, 0), TimeSpan.FromHours(36)]).Numbers);

    [Fact]
    public void A_sheets_numerals_are_numbers_unless_codes_would_merge()
    {
        Assert.Equal([1, 2, double.NaN, 3], Sheet(["01", "02", "NA", 3.0]).Numbers);
        Assert.Equal(["01", "1", null], Texts(Sheet(["01", "1", "NA"])));

        Column mixed = Sheet(["01", 1.0, 2.0]);
        Assert.Equal(["01", "1", "2"], Texts(mixed));
        Assert.Contains("factor(x)", mixed.Fault, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Texts(Column column) => Enumerable.Range(0, column.Length).Select(column.TextAt);

    private static Column Variable(object[] x, ReadOptions options = null) => Tables.From(new { x }, options)["x"];

    private static Column Sheet(object[] values, ReadOptions options = null)
    {
        var cells = values.Select(value => value is string text ? XlsxFile.Text(text) : XlsxFile.Number((double)value));
        return new XlsxFile([XlsxFile.Text("x"), .. cells]).Read(options)["x"];
    }
}
