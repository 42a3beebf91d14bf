using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using static RobustRegression.Workbench.Tests.XlsxFile;

namespace RobustRegression.Workbench.Tests;

/// <summary>The many ways to write one workbook, files that only look like one, and broken ones.</summary>
public class WorkbookFormTests
{
    private const string BookLinks = "xl/_rels/workbook.xml.rels";

    private static readonly Dictionary<string, Func<XlsxFile, XlsxFile>> Forms = new()
    {
        ["no optional attributes"] = file => file,
        ["column without width"] = file =>
            file.Replace("<sheetData>", "<cols><col min='1' max='1'/></cols><sheetData>"),
        ["wrong dimension"] = file => file.Replace("<sheetData>", "<dimension ref='A1:XFD1048576'/><sheetData>"),
        ["strict"] = file =>
            file.Replace(Main, "http://purl.oclc.org/ooxml/spreadsheetml/main")
                .Replace(Relations, "http://purl.oclc.org/ooxml/officeDocument/relationships"),
        ["prefixes"] = file =>
            Rewrite(file, "<(/?)", "<$1x:")
                .Replace("xmlns=", "xmlns:x=")
                .Replace("r:id", "q:id")
                .Replace("xmlns:r", "xmlns:q"),
        ["indented"] = file => Rewrite(file, "><", ">\n  <"),
        ["absolute targets"] = file => Rewrite(file, "Target='(?!xl)", "Target='/xl/"),
        ["roundabout target"] = file => file.Replace("Target='worksheets", "Target='../xl/./worksheets"),
        ["backslashes and capitals"] = file => file.Rename(path => path.Replace('/', '\\').ToUpperInvariant()),
        ["other names"] = file =>
            file.Replace("xl/workbook.xml", "my%20book/main.xml")
                .Rename(path => path.Replace("xl/", "my book/").Replace("workbook.xml", "main.xml")),
        ["no package links"] = file => file.Without("_rels/.rels"),
        ["no links to styles and strings"] = file =>
            file.With(BookLinks, Links(("data", "worksheet", "worksheets/sheet1.xml"))),
        ["chart sheet first"] = file =>
            file.Replace("<sheets>", "<sheets><sheet name='Chart' sheetId='2' r:id='chart'/>")
                .With(BookLinks, Links(("chart", "chartsheet", "c.xml"), ("data", "worksheet", $"/{SheetPath}"))),
        ["macros"] = file =>
            file.Replace("<sheets>", "<sheets><sheet name='M' r:id=''/>").With("xl/vbaProject.bin", ""),
        ["rich text with a reading"] = file =>
            file.Replace("<t>Tokyo</t>", "<r><rPr><b/></rPr><t>To</t></r><r><t>kyo</t></r><rPh><t>トウ</t></rPh>"),
        ["escapes"] = file => file.Replace("<t>Nan</t>", "<t>N_x0061_<![CDATA[n]]>_x000D_</t>"),
        ["formulas"] = file =>
            file.Replace("<v>1.5</v>", "<f>3/2</f><v>1.5</v>")
                .Replace(Text("Nan"), "<c t='str'><f>A9</f><v>Nan</v></c>"),
        ["some places"] = file =>
            file.Replace("<row><c t='s'>", "<row r='2'><c r='a2' t='s'>")
                .Replace("</sheetData>", "<row r='9'/></sheetData>"),
        ["alternative styles"] = file =>
            file.Replace(
                "<xf/>",
                "<AlternateContent><Choice><xf/></Choice><Fallback><xf/></Fallback></AlternateContent>"
            ),
        ["extensions"] = file =>
            file.Replace("</workbook>", "<extLst><ext><workbookPr date1904='1'/></ext></extLst></workbook>"),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Each_form_gives_the_same_table(string form) => AssertIsSample(Forms[form](Sample()).Read());

    [Theory]
    [InlineData("xl/workbook.bin", "xlsb")]
    [InlineData("content.xml", "OpenDocument")]
    [InlineData("Index/Document.iwa", "Numbers")]
    [InlineData("word/document.xml", "Word")]
    [InlineData("data.csv", "Unpack it")]
    public void Another_kind_of_archive_is_named(string part, string kind)
    {
        var file = new XlsxFile();
        file.Parts.Clear();
        if (part is "xl/workbook.bin" or "word/document.xml")
        {
            file.With("_rels/.rels", Links(("main", "officeDocument", part)));
        }

        AssertNamed(kind, () => file.With(part, "content").Read());
    }

    [Theory]
    [InlineData("<!DOCTYPE html>\n<table><tr><td>1</td></tr></table>", "HTML")]
    [InlineData("<?xml version='1.0'?>\n<Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'/>", "2003")]
    [InlineData("<document xmlns='urn:oasis:names:tc:opendocument:xmlns:office:1.0'/>", "fods")]
    [InlineData("\t\0\u0004\0\u0002\0\u0010\0", "Excel 4 or older")]
    public void Another_format_saved_as_xls_is_named(string text, string kind)
    {
        using var folder = new ScratchFolder();

        AssertNamed(kind, () => Tables.Read(folder.Write("export.xls", text)));
    }

    [Fact]
    public void Another_kind_of_compound_file_is_named() =>
        AssertNamed("no workbook in it", () => XlsFile.Read(XlsFile.Of([1], 0, streamName: "WordDocument")));

    [Fact]
    public void A_password_is_named() =>
        AssertNamed("password", () => XlsFile.Read(XlsFile.Of([1], 0, hasPassword: true)));

    [Fact]
    public void A_formula_with_no_result_is_missing_and_a_column_of_them_is_refused()
    {
        Table table = new XlsxFile(
            Text("x") + Text("some") + Text("all"),
            Number(1) + Number(5) + "<c><f>A2</f></c>",
            Number(2) + "<c><f>A3</f><v/></c><c t='str'><f>A3</f></c>"
        ).Read();

        Assert.Equal([5, double.NaN], table["some"].Numbers);
        Assert.Contains(table.Notes, note => note.Contains("no saved result", StringComparison.Ordinal));
        AssertNamed("recalculate", () => new Ols().Fit(table, "x ~ all"));
    }

    [Fact]
    public void Zeros_that_await_recalculation_are_not_results()
    {
        static XlsxFile Formulas(int last) =>
            new(
                Text("x") + Text("y"),
                Number(1) + "<c><f>A2</f><v>0</v></c>",
                Number(2) + $"<c><f>A3</f><v>{last}</v></c>"
            );
        static XlsxFile Stale(XlsxFile file) => file.Replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>");

        AssertNamed("recalculate", () => Stale(Formulas(0)).Read()["y"].Numbers);
        Assert.Equal([0, 2], Stale(Formulas(2)).Read()["y"].Numbers);
        Assert.Equal([0, 0], Formulas(0).Read()["y"].Numbers);
    }

    [Fact]
    public void A_cell_merged_downwards_fills_its_rows()
    {
        XlsxFile file = Sample()
            .Replace(Text("Nan"), "<c/>")
            .Replace("</sheetData>", "</sheetData><mergeCells><mergeCell ref='A2:A3'/></mergeCells>");

        Assert.Equal("Tokyo", file.Read()["city"].TextAt(1));
    }

    [Fact]
    public void A_stray_cell_far_away_is_refused() =>
        AssertNamed(
            "the limit is 200,000,000",
            () => Sample().Replace("</sheetData>", "<row><c r='XFD1048576'><v>1</v></c></row></sheetData>").Read()
        );

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Sample().Read(new ReadOptions { CancellationToken = new CancellationToken(canceled: true) })
        );

    [Fact]
    public void A_changed_digit_or_a_lost_part_is_damage()
    {
        byte[] changed = Sample().ToBytes(CompressionLevel.NoCompression);
        changed[changed.AsSpan().IndexOf("1.5</v>"u8)] = (byte)'7';
        byte[][] files =
        [
            changed,
            Sample().Without(SheetPath).ToBytes(),
            Sample().Without("xl/sharedStrings.xml").ToBytes(),
        ];

        Assert.All(files, bytes =>
            Assert.Contains("is damaged", MessageOf(() => Read(bytes)), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Any_mutation_gives_a_table_or_a_one_line_refusal()
    {
        var random = new Random(1);
        byte[] Mutated(byte[] bytes, ReadOnlySpan<byte> alphabet)
        {
            byte[] copy = [.. bytes];
            for (int left = random.Next(1, 4); left > 0; left--)
            {
                copy[random.Next(copy.Length)] = alphabet[random.Next(alphabet.Length)];
            }

            return random.Next(10) == 0 ? copy[..random.Next(copy.Length)] : copy;
        }

        byte[] anyByte = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        byte[] zip = Sample().ToBytes();
        byte[] xls = XlsFile.Of([45_293, 45_294], 14);
        int refused = 0;
        const int Rounds = 400;
        for (int round = 0; round < Rounds; round++)
        {
            XlsxFile file = Sample();
            (string path, string xml) = file.Parts.ElementAt(random.Next(file.Parts.Count));
            file.With(path, Encoding.UTF8.GetString(Mutated(Encoding.UTF8.GetBytes(xml), "0129-.Eacs<>/' "u8)));
            Func<Table>[] readings =
            [
                () => file.Read(),
                () => Read(Mutated(zip, anyByte)),
                () => XlsFile.Read(Mutated(xls, anyByte)),
            ];
            foreach (Exception error in readings.Select(Record.Exception).OfType<Exception>())
            {
                Assert.DoesNotContain('\n', Assert.IsType<RegressionException>(error).Message);
                refused++;
            }
        }

        Assert.InRange(refused, 1, 3 * Rounds - 1);
    }

    private static XlsxFile Sample() =>
        new XlsxFile(
            Text("city") + Text("day") + Text("x"),
            "<c t='s'><v>1</v></c>" + Number(45_293, style: 1) + Number(1.5),
            Text("Nan") + Number(45_294, style: 1) + Number(-2e-9)
        )
            .WithFormat(14)
            .With("xl/sharedStrings.xml", $"<sst xmlns='{Main}'><si/><si><t>Tokyo</t></si></sst>");

    private static void AssertIsSample(Table table)
    {
        Assert.Equal(["city", "day", "x"], table.Columns.Select(column => column.Name));
        Assert.Equal(("Tokyo", "Nan"), (table["city"].TextAt(0), table["city"].TextAt(1)));
        Assert.Equal(("2024-01-02", "2024-01-03"), (table["day"].TextAt(0), table["day"].TextAt(1)));
        Assert.Equal([1.5, -2e-9], table["x"].Numbers);
    }

    private static XlsxFile Rewrite(XlsxFile file, string pattern, string replacement)
    {
        foreach ((string path, string xml) in file.Parts.ToList())
        {
            file.With(path, Regex.Replace(xml, pattern, replacement));
        }

        return file;
    }

    private static string MessageOf(Func<object> read) => Assert.Throws<RegressionException>(read).Message;

    private static void AssertNamed(string cause, Func<object> read)
    {
        string message = MessageOf(read);
        Assert.Contains(cause, message, StringComparison.Ordinal);
        Assert.DoesNotContain("damaged", message, StringComparison.Ordinal);
    }
}
