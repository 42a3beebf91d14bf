using System.Text;

namespace RobustRegression.Workbench.Tests;

/// <summary>Rows to predict are read as the fitted rows were.</summary>
public sealed class NewRowsTests : IDisposable
{
    // In each of these y equals x, or the level's number, so a prediction shows how the new cell was read.
    private const string Percent = "x,y\n5%,0.05\n12.5%,0.125\n20%,0.2\n35%,0.35\n";
    private const string Commas = "x;y\n1,125;1,125\n1,5;1,5\n2,375;2,375\n3;3\n";
    private const string Grouped = "x;y\n45.000;45000,0\n52.500;52500\n38.000;38000\n61.250;61250\n";
    private const string Ungrouped = "x;y\n45000;45000,0\n52500;52500\n38000;38000\n61250;61250\n";
    private const string English = "x,y\n\"45,000\",45000\n\"52,500\",52500\n\"38,000\",38000\n950,950\n";
    private const string Kilometres = "x,y\n10 km,10\n25 km,25\n40 km,40\n55 km,55\n";
    private const string Dollars = "x,y\n$10,10\n$25,25\n$40,40\n$55,55\n";
    private const string Bare = "x,y\n5,5\n12,12\n20,20\n35,35\n";
    private const string Fractions = "x,y\n0.05,0.05\n0.12,0.12\n0.2,0.2\n0.35,0.35\n";
    private const string DayFirst = "x,y\n02/01/1970,1\n13/01/1970,12\n21/01/1970,20\n01/03/1970,59\n";
    private const string Codes = "x,y\n01,1\n01,1\n1,2\n1,2\nA,3\nA,3\nB,4\nB,4\nC,5\nC,5\n";
    private const string Initials = "x,y\nT,1\nF,0\nT,1\nF,0\n";

    private readonly ScratchFolder folder = new();

    public static TheoryData<string, string, double[]> Readable =>
        new()
        {
            { Percent, "x\n12\n20\n", [0.12, 0.2] },
            { Percent, "x\n0\n2\n80\n", [0, 0.02, 0.8] },
            { Percent, "x\n0.12\n", [0.12] },
            { Percent, "x\n150%\n", [1.5] },
            { Commas, "x\n1,5\n2,25\n", [1.5, 2.25] },
            { Commas, "x\n1,250\n", [1.25] },
            { Commas, "x\n1.250\n", [1.25] },
            { Commas, "x,z\n1.250,2.5\n", [1.25] },
            { Commas, "X,z\n\"1,250\",2\n", [1.25] },
            { Commas, "New rows\n\nz;x\n1;2,5\n", [2.5] },
            { Grouped, "x\n45.000\n", [45_000] },
            { Grouped, "x,z\n45.000,2\n", [45_000] },
            { Grouped, "x;z\n45.000;2.5\n", [45_000] },
            { Ungrouped, "x\n45.000\n", [45_000] },
            { English, "x\n45,000\n", [45_000] },
            { English, "x;z\n45,000;2\n", [45_000] },
            { Kilometres, "x\n30 km\n5km\n", [30, 5] },
            { Kilometres, "x\n30\n", [30] },
            { Dollars, "x\n30\n$5\n", [30, 5] },
            { Bare, "x\n$30\n", [30] },
            { Bare, "x\n12%\n", [12] },
            { Fractions, "x\n12%\n", [0.12] },
            { DayFirst, "x\n01/02/1970\n", [31] },
            { DayFirst, "x\n1970-02-01\n", [31] },
            { Codes, "x\n01\n1\n", [1, 2] },
            { Initials, "x\nT\n", [1] },
        };

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Readable))]
    public void New_rows_inherit_what_the_fitted_data_showed(string fitted, string rows, double[] expected) =>
        AssertClose(expected, Robust.Json(Command(fitted, rows)).Numbers("predictions.fitted"));

    [Theory]
    [MemberData(nameof(Readable))]
    public void Rows_that_were_read_on_their_own_inherit_it_too(string fitted, string rows, double[] expected)
    {
        RegressionFit fit = new Ols().Fit(Tables.Parse(fitted), "y ~ x");

        AssertClose(expected, [.. fit.Predict(Tables.Parse(rows)).Select(row => row.Fitted ?? double.NaN)]);
    }

    [Theory]
    [InlineData(Percent, "x\n0.9\n", "'0.9' in row 1, but the fitted data is in '%'")]
    [InlineData(Percent, "x\n$12\n", "the fitted data is in '%'")]
    [InlineData(Kilometres, "x\n30 mi\n", "'30 mi' in row 1, but the fitted data is in 'km'")]
    [InlineData(Kilometres, "x\n30000\n", "the fitted data is in 'km'")]
    [InlineData(Dollars, "x\n€30\n", "the fitted data is in '$'")]
    [InlineData(Bare, "x\n30 kg\n", "the fitted data has no unit")]
    [InlineData(Grouped, "x\n45.000\n47.5\n", "'47.5' in row 2")]
    [InlineData(Commas, "x\n1,5\n2.124\n", "'2.124' in row 2")]
    [InlineData(DayFirst, "x\n31\n", "dates in only one")]
    [InlineData(Codes, "x\n001\n", "never seen")]
    public void Another_unit_or_spelling_is_refused(string fitted, string rows, string message) =>
        Assert.Contains(message, Robust.Error(Command(fitted, rows)), StringComparison.Ordinal);

    [Fact]
    public void True_numbers_are_values_unless_they_can_only_be_percentages()
    {
        RegressionFit fit = new Ols().Fit(Tables.Parse(Percent), "y ~ x");

        Assert.Equal(0.9, fit.Predict(new Table(Column.FromNumbers("x", [0.9])))[0].Fitted.Value, 1e-9);
        Assert.Throws<RegressionException>(() => fit.Predict(new Table(Column.FromNumbers("x", [12]))));
    }

    [Fact]
    public void A_true_number_stands_for_the_one_level_that_reads_as_it()
    {
        var rows = new Table(Column.FromNumbers("x", [1]));
        Table distinct = Tables.Parse(Codes.Replace("\n1,", "\nD,", StringComparison.Ordinal));

        Assert.Equal("01", rows.ReadLike(distinct.Columns)["x"].TextAt(0));
        Assert.Throws<RegressionException>(() => new Ols().Fit(Tables.Parse(Codes), "y ~ x").Predict(rows));
    }

    [Fact]
    public void Missing_codes_and_kept_spellings_are_inherited()
    {
        var options = new ReadOptions { MissingValues = ["-999"], KeptValues = ["NA"] };
        Table fitted = Tables.Parse("x,g\n1,NA\n2,EU\n", options);

        Table rows = Tables.Parse("x,g\n-999,NA\n3,N/A\n").ReadLike(fitted.Columns);

        Assert.Equal([double.NaN, 3], rows["x"].Numbers);
        Assert.Equal(("NA", null), (rows["g"].TextAt(0), rows["g"].TextAt(1)));
    }

    [Fact]
    public void Long_files_pass_on_and_inherit_their_marks_too()
    {
        string fitted = "x;y\n" + string.Concat(Enumerable.Range(1, 500).Select(row => $"{row},5;{row},5\n"));
        string rows = "x\n" + string.Concat(Enumerable.Repeat("12,250\n", 500));

        double[] predicted = Robust.Json(Command(fitted, rows)).Numbers("predictions.fitted");

        AssertClose([.. Enumerable.Repeat(12.25, 500)], predicted);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("windows-874")]
    public void New_rows_may_be_in_UTF8_or_in_the_fitted_code_page(string encoding)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        string[] command = Command("", "");
        folder.Write("fitted.csv", Encoding.GetEncoding(874).GetBytes("x,y\nเหนือ,1\nเหนือ,1\nกลาง,2\nกลาง,2\n"));
        folder.Write("new.csv", Encoding.GetEncoding(encoding).GetBytes("x\nกลาง\n"));

        AssertClose([2], Robust.Json([.. command, "--encoding", "windows-874"]).Numbers("predictions.fitted"));
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) <= 1e-9 * (1 + Math.Abs(one)));

    private string[] Command(string fitted, string rows) =>
        [
            "fit",
            "--data",
            folder.Write("fitted.csv", fitted),
            "--formula",
            "y ~ x",
            "--method",
            "ols",
            "--predict",
            folder.Write("new.csv", rows),
        ];
}
