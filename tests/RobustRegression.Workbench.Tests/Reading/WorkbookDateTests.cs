using static RobustRegression.Workbench.Tests.XlsxFile;

namespace RobustRegression.Workbench.Tests;

/// <summary>The formats and the two date systems are those of ECMA-376, part 1, 18.8.30 and 18.17.4.</summary>
public class WorkbookDateTests
{
    // Day 25,569 is 1970-01-01, and the 1904 system counts 1,462 fewer.
    private const double SecondOfJanuary2024 = 25_569 + 19_724;
    private const double RaceTime = 637.25 / 86_400;

    public static TheoryData<int> BuiltInDates =>
        [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, .. Enumerable.Range(50, 9), 71, 72, 73, 74, 77, 81];

    public static TheoryData<int> BuiltInTimes => [18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 75, 76, 78, 79, 80];

    [Theory]
    [MemberData(nameof(BuiltInDates))]
    [InlineData("[$-107041E]d mmm yy;@")]
    [InlineData("[$-th-TH,107]d/mm/yyyy")]
    [InlineData("[$-411]ggge\"年\"m\"月\"")]
    [InlineData("[$-404]e")]
    [InlineData("bbbb")]
    [InlineData("ว/ดด/ปปปป")]
    [InlineData("B2dd/mm/yyyy")]
    [InlineData("[DBNum1][$-804]m\"月\"")]
    [InlineData("aaa")]
    [InlineData("[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy")]
    [InlineData("YYYY-MM-DD\"T\"HH:MM:SS.000")]
    [InlineData("h:mm")]
    public void A_date_is_read_in_any_format_and_either_system(object format)
    {
        Assert.Equal("2024-01-02", Cell(Sheet(SecondOfJanuary2024, format)).TextAt(0));
        Assert.Equal("2024-01-02", Cell(From1904(Sheet(SecondOfJanuary2024 - 1_462, format))).TextAt(0));
        if (format is int builtIn)
        {
            Assert.Equal("2024-01-02", XlsCell(SecondOfJanuary2024, builtIn).TextAt(0));
            Assert.Equal("2024-01-02", XlsCell(SecondOfJanuary2024 - 1_462, builtIn, from1904: true).TextAt(0));
        }
    }

    [Theory]
    [MemberData(nameof(BuiltInTimes))]
    [InlineData("mm:ss.00")]
    [InlineData("m:ss\\.000")]
    [InlineData("ss.0\" seconds\"")]
    [InlineData("[$-F400]h:mm:ss\\ AM/PM")]
    [InlineData("[$-409]h:mm A/P;@")]
    [InlineData("[Red]h\"時\"mm\"分\"")]
    [InlineData("[$-D07041E]h:mm\\ \"น.\"")]
    [InlineData("ช:นน:ทท")]
    [InlineData("[mm]:ss.0")]
    [InlineData("[s]")]
    public void A_time_is_a_duration_in_days_in_either_system(object format)
    {
        foreach (double days in new[] { RaceTime, 0, 1.25, -0.25 })
        {
            List<Column> columns = [Cell(Sheet(days, format)), Cell(From1904(Sheet(days, format)))];
            if (format is int builtIn)
            {
                columns.AddRange(XlsCell(days, builtIn), XlsCell(days, builtIn, from1904: true));
            }

            Assert.All(columns, column => Assert.Equal(ColumnKind.Number, column.Kind));
            Assert.All(columns, column => Assert.Equal(days, column.Numbers[0], tolerance: 1e-11));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(11)]
    [InlineData(49)]
    [InlineData(59)]
    [InlineData(70)]
    [InlineData("General\" days\"")]
    [InlineData("G/標準")]
    [InlineData("0.00E+00")]
    [InlineData("0.0 m")]
    [InlineData("#,##0.00 บาท")]
    [InlineData("[Red]#,##0\\ \\d;[Blue]-0")]
    [InlineData("[$SEK-41D] #,##0_d")]
    [InlineData("\"yes\";\"yes\";\"no\"")]
    public void Other_formats_leave_a_number_as_it_is(object format) =>
        Assert.Equal([SecondOfJanuary2024], Cell(Sheet(SecondOfJanuary2024, format)).Numbers);

    [Theory]
    [InlineData("", 1, "1900-01-01")]
    [InlineData("", 59, "1900-02-28")]
    [InlineData("", 61.5, "1900-03-01 12:00:00")]
    [InlineData("dateCompatibility='0'", 2, "1900-01-01")]
    [InlineData("date1904='false'", 25_569, "1970-01-01")]
    [InlineData("date1904='0'", 25_569, "1970-01-01")]
    [InlineData("date1904='1'", 0, "1904-01-01")]
    public void Each_system_starts_where_the_standard_says(string setting, double serial, string date) =>
        Assert.Equal(date, Cell(Sheet(serial, 22).Replace("<workbookPr/>", $"<workbookPr {setting}/>")).TextAt(0));

    [Theory]
    [InlineData("2024-01-02", 14, ColumnKind.Date, 19_724)]
    [InlineData("2024-01-02T06:00:00Z", 0, ColumnKind.Date, 19_724.25)]
    [InlineData("2024-01-02T13:00:00+07:00", 22, ColumnKind.Date, 19_724.25)]
    [InlineData("2024-01-02T05:59:59.99999979045242400", 22, ColumnKind.Date, 19_724.25)]
    [InlineData("06:00:00.000", 21, ColumnKind.Number, 0.25)]
    [InlineData("T06:00:00", 21, ColumnKind.Number, 0.25)]
    [InlineData("1899-12-30T06:00:00", 21, ColumnKind.Number, 0.25)]
    [InlineData("1899-12-31T06:00:00", 21, ColumnKind.Number, 0.25)]
    [InlineData("1900-01-01T06:00:00", 46, ColumnKind.Number, 1.25)]
    [InlineData("PT30H", 46, ColumnKind.Number, 1.25)]
    public void ISO_cells_are_dates_or_durations(string stored, int format, ColumnKind kind, double days)
    {
        Column column = Cell(new XlsxFile($"<c t='d' s='1'><v>{stored}</v></c>").WithFormat(format));

        Assert.Equal((kind, days), (column.Kind, column.Numbers[0]));
    }

    private static XlsxFile Sheet(double value, object format) => new XlsxFile(Number(value, 1)).WithFormat(format);

    private static XlsxFile From1904(XlsxFile file) => file.Replace("<workbookPr/>", "<workbookPr date1904='true'/>");

    private static Column Cell(XlsxFile file) => file.Read(new ReadOptions { HeaderRow = 0 }).Columns.Single();

    private static Column XlsCell(double value, int format, bool from1904 = false) =>
        XlsFile.Read(XlsFile.Of([value], format, from1904)).Columns.Single();
}
