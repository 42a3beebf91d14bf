using System.IO.Compression;
using System.Security;
using System.Text;

namespace RobustRegression.Workbench.Tests;

/// <summary>A workbook of one sheet, as parts that a test can change before they are zipped.</summary>
internal sealed class XlsxFile
{
    public const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    public const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    public const string SheetPath = "xl/worksheets/sheet1.xml";

    /// <param name="rows">The cells of each row, as XML.</param>
    public XlsxFile(params string[] rows)
    {
        string data = string.Concat(rows.Select(cells => $"<row>{cells}</row>"));
        Parts = new()
        {
            ["_rels/.rels"] = Links(("book", "officeDocument", "xl/workbook.xml")),
            ["xl/workbook.xml"] =
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><workbookPr/>"
                + "<sheets><sheet name='Data' sheetId='1' r:id='data'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] = Links(
                ("data", "worksheet", "worksheets/sheet1.xml"),
                ("styles", "styles", "styles.xml"),
                ("strings", "sharedStrings", "sharedStrings.xml")
            ),
            [SheetPath] = $"<worksheet xmlns='{Main}'><sheetData>{data}</sheetData></worksheet>",
        };
    }

    public Dictionary<string, string> Parts { get; private set; }

    public static string Text(string text) => $"<c t='inlineStr'><is><t>{text}</t></is></c>";

    public static string Number(double value, int style = 0) =>
        FormattableString.Invariant($"<c s='{style}'><v>{value}</v></c>");

    public static string Links(params (string Id, string Kind, string Target)[] links) =>
        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
        + string.Concat(
            from link in links
            select $"<Relationship Id='{link.Id}' Type='{Relations}/{link.Kind}' Target='{link.Target}'/>"
        )
        + "</Relationships>";

    public static Table Read(byte[] bytes, ReadOptions options = null) =>
        WorkbookReader.Read("book", new MemoryStream(bytes), isZip: true, options ?? new ReadOptions());

    /// <summary>Gives style 1 a format: the number of a built-in one, or a code.</summary>
    public XlsxFile WithFormat(object format)
    {
        string custom = format is string code
            ? $"<numFmt numFmtId='164' formatCode='{SecurityElement.Escape(code)}'/>"
            : "";
        return With(
            "xl/styles.xml",
            $"<styleSheet xmlns='{Main}'><numFmts>{custom}</numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
                + $"<cellXfs><xf/><xf numFmtId='{format as int? ?? 164}'/></cellXfs>"
                + "<dxfs><dxf><numFmt numFmtId='164' formatCode='0.0'/></dxf></dxfs></styleSheet>"
        );
    }

    public XlsxFile With(string path, string xml)
    {
        Parts[path] = xml;
        return this;
    }

    public XlsxFile Without(string path)
    {
        Assert.True(Parts.Remove(path));
        return this;
    }

    public XlsxFile Replace(string text, string other)
    {
        Assert.Contains(Parts.Values, xml => xml.Contains(text, StringComparison.Ordinal));
        Parts = Parts.ToDictionary(part => part.Key, part => part.Value.Replace(text, other, StringComparison.Ordinal));
        return this;
    }

    public XlsxFile Rename(Func<string, string> rename)
    {
        Parts = Parts.ToDictionary(part => rename(part.Key), part => part.Value);
        return this;
    }

    public byte[] ToBytes(CompressionLevel level = CompressionLevel.Fastest)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string path, string xml) in Parts)
            {
                ZipArchiveEntry entry = zip.CreateEntry(path, level);
                entry.LastWriteTime = new DateTime(2024, 1, 1);
                using Stream content = entry.Open();
                content.Write(Encoding.UTF8.GetBytes(xml));
            }
        }

        return bytes.ToArray();
    }

    public Table Read(ReadOptions options = null) => Read(ToBytes(), options);
}
