namespace RobustRegression.Workbench.Tests;

/// <summary>Units, flags, errors and stray marks in the cells of one column.</summary>
public class CellReadingTests
{
    private const double Gap = double.NaN;

    [Theory]
    [InlineData("510 km|155 km|510 km|155 km|155 km", new[] { 510.0, 155, 510, 155, 155 }, "the unit 'km'")]
    [InlineData("0|10mg|20mg|10 mg|NA", new[] { 0, 10, 20, 10, Gap }, "the unit 'mg'")]
    [InlineData("1,5 m²|2,25 m²|1.200,5 m²", new[] { 1.5, 2.25, 1200.5 }, "the unit 'm²'")]
    [InlineData("1 year|2 years|3 years", new[] { 1.0, 2, 3 }, "the unit 'year'")]
    [InlineData("-3.5°C|4°C|−1 °C", new[] { -3.5, 4, -1 }, "the unit '°C'")]
    [InlineData("850 sq ft|1200 sq ft", new[] { 850.0, 1200 }, "the unit 'sq ft'")]
    [InlineData("5.5 L/100km|7 L/100km", new[] { 5.5, 7 }, "the unit 'L/100km'")]
    [InlineData("1e-3 mol/l|2.5 mol/l*", new[] { 0.001, 2.5 }, "the unit 'mol/l'")]
    [InlineData("๑๒ กก.|15 กก.", new[] { 12.0, 15 }, "the unit 'กก'")]
    [InlineData("$12/hr|$15.50/hr", new[] { 12, 15.5 }, "the unit '$/hr'")]
    [InlineData("Rs. 600|Rs.1,20,000|Rs 75/-|Rs. -", new[] { 600.0, 120_000, 75, 0 }, "currency signs")]
    [InlineData("Rp 1.500.000|Rp 25.000", new[] { 1_500_000.0, 25_000 }, "currency signs")]
    [InlineData("CHF 12.-|CHF 7.50", new[] { 12, 7.5 }, "currency signs")]
    [InlineData("$-|$ -|$2.50|($1.00)", new[] { 0, 0, 2.5, -1 }, "read as 0")]
    [InlineData("-   €|2,50 €", new[] { 0, 2.5 }, "read as 0")]
    [InlineData("18.3*|7|133.7#|2 †|---", new[] { 18.3, 7, 133.7, 2, Gap }, "set aside")]
    [InlineData("1|#DIV/0!|#VALUE!|#REF!|#NAME?|#NUM!|2", new[] { 1, Gap, Gap, Gap, Gap, Gap, 2 }, "errors")]
    [InlineData("1|#WERT!|#¡VALOR!|#ДЕЛ/0!|Err:502|2", new[] { 1, Gap, Gap, Gap, Gap, 2 }, "errors")]
    [InlineData("1.5|1e-99999|1e-99999999999|1e99999", new[] { 1.5, 0, 0, double.PositiveInfinity }, "")]
    [InlineData("12,5|980,25|1.200", new[] { 12.5, 980.25, 1200 }, "thousands")]
    [InlineData("1,788|2.124|3.000,125", new[] { 1.788, 2124, 3000.125 }, "thousands")]
    public void A_column_reads_the_same_in_a_short_file_and_a_long_one(string cells, double[] expected, string note)
    {
        foreach (int copies in new[] { 1, 150 })
        {
            Table table = Read(cells, copies);

            Assert.Equal(Enumerable.Repeat(expected, copies).SelectMany(values => values), table["x"].Numbers);
            Assert.Contains(table.Notes, each => each.Contains(note, StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("4th|5th|6th")]
    [InlineData("7A|8A|9A")]
    [InlineData("1a|2a|3a")]
    [InlineData("2WD|4WD")]
    [InlineData("1980s|1990s")]
    [InlineData("3*|4*|5*")]
    [InlineData("2|3|3*|2|3*|3")]
    [InlineData("9 am|10 am")]
    [InlineData("1 Jan|2 Jan")]
    [InlineData("1月|2月")]
    [InlineData("Week 1|Week 2")]
    [InlineData("RM1|RM2")]
    [InlineData("Q1|Q2")]
    [InlineData("10mg|20mg|placebo")]
    [InlineData("1 week|1 month|1 year")]
    [InlineData("18-24 years|25-34 years")]
    [InlineData("#A|#B|#1!")]
    public void Codes_stay_categories(string cells)
    {
        Column column = Read(cells, copies: 20)["x"];

        Assert.Null(column.Fault);
        Assert.Equal(cells.Split('|'), cells.Split('|').Select((_, row) => column.TextAt(row)));
    }

    [Theory]
    [InlineData("1,788|1,959|2.124|1,25", "'2.124' in row 3, but also '1,788'")]
    [InlineData("1,788|1,959|2.12|1,251", "'2.12' in row 3, but also '1,788'")]
    [InlineData("1.788|1.95|2,124|1.25", "'2,124' in row 3")]
    [InlineData("1,788 kg|1,959 kg|2.124 kg|0,512 kg", "'2.124 kg' in row 3")]
    [InlineData("1 km|2 km|3 km|4 mi|5 km|6 km", "'4 mi' in row 4, whose unit")]
    [InlineData("45k|50k|52k|900|61k|70k", "'900' in row 4, whose unit")]
    [InlineData("1 km|2 km|3 km|far|5 km|6 km", "'far' in row 4")]
    [InlineData("1|2|12 kg|4", "'12 kg' in row 3")]
    [InlineData("1|-|3", "could be a zero or a gap")]
    [InlineData("1|#####|3", "'#####' in row 2")]
    public void The_odd_cell_is_named(string cells, string message) =>
        Assert.Contains(message, Read(cells, copies: 1)["x"].Fault, StringComparison.Ordinal);

    [Fact]
    public void A_stray_mark_far_down_a_long_file_is_seen()
    {
        string text = $"x;y\n{string.Concat(Enumerable.Repeat("1,788;4,61\n", 1_000))}2.124;5,25\n";

        Assert.Contains("'2.124' in row 1001", Tables.Parse(text)["x"].Fault, StringComparison.Ordinal);
        Table settled = Tables.Parse(text, new ReadOptions { DecimalMark = ',' });
        Assert.Equal(2_124, settled["x"].Numbers[^1]);
        Assert.Contains(settled.Warnings, warning => warning.Contains("row 1001", StringComparison.Ordinal));
    }

    [Fact]
    public void A_stray_mark_in_one_column_does_not_change_another() =>
        Assert.Equal(1.125, Tables.Parse("x;y\n1,125;4,610\n2,250;4,860\n3,375;3.75\n4,500;5,670\n")["x"].Numbers[0]);

    [Fact]
    public void A_grouped_number_far_above_the_rest_may_be_an_outlier_and_gets_a_warning()
    {
        Table table = Read("17,8|19,5|2.124|3,25", copies: 1);

        Assert.Equal(2_124, table["x"].Numbers[2]);
        Assert.Contains("'2.124' in row 3", Assert.Single(table.Warnings), StringComparison.Ordinal);
        Assert.Empty(Read("12,5|980,25|1.200", copies: 1).Warnings);
    }

    [Fact]
    public void Kept_spellings_are_categories_but_never_numbers()
    {
        const string Text = "region,sex,x\nEU,male,1\nNA,NA,NA\nAPAC,female,3\n";

        Table kept = Tables.Parse(Text, new ReadOptions { KeptValues = ["NA"] });

        Assert.Equal("NA", kept["region"].TextAt(1));
        Assert.Equal([1, Gap, 3], kept["x"].Numbers);
        Assert.StartsWith(
            "In 'region'",
            Assert.Single(Tables.Parse(Text).Notes, note => note.Contains("KeptValues", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
    }

    private static Table Read(string cells, int copies) =>
        Tables.Parse(
            "n\tx\n"
                + string.Concat(
                    Enumerable.Repeat(cells.Split('|'), copies).SelectMany(each => each).Select(cell => $"7\t{cell}\n")
                )
        );

    [Theory]
    [InlineData("11|14|16|19.500|23|26|29|31|35|38", true)]
    [InlineData("110|140|160|1.950|230|260|290|310|350|980", false)]
    public void A_lone_mark_that_takes_a_value_far_from_the_rest_is_doubted(string cells, bool isDoubted)
    {
        string file = "x;y\n" + string.Concat(cells.Split('|').Select((cell, i) => $"{cell};{i % 3},5\n"));

        Assert.Equal(
            isDoubted,
            Tables.Parse(file).Warnings.Any(text => text.Contains("slip", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_rounded_total_is_noticed()
    {
        Table table = Tables.Parse(
            "town,x,y\na,31.2,60.1\nb,22.7,51.3\nc,45.1,90.4\nd,38.8,71.9\ne,29.4,66.2\nf,50.1,99.8\nUK,217,440\n"
        );

        Assert.Contains(table.Warnings, text => text.Contains("totals", StringComparison.Ordinal));
    }

    [Fact]
    public void A_first_row_of_bounds_is_data_and_no_second_header() =>
        Assert.Equal(4, Tables.Parse("x,y\n<LOD,<LOD\n1.5,2\n2.5,4\n3.5,7\n").RowCount);
}
