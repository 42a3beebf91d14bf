using System.IO.Compression;
using System.Text;

namespace RobustRegression.Workbench.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_second_table_below_the_first_is_left_out()
    {
        static IEnumerable<object[]> Rows(int count) =>
            Enumerable.Range(1, count).Select(i => new object[] { i, 2.5 * i });

        Table table = Tables.Read(
            Save(
                (
                    "Both",
                    [
                        ["x", "y"],
                        .. Rows(12),
                        [],
                        ["By year"],
                        ["x", "y"],
                        .. Rows(4),
                    ]
                )
            )
        );

        Assert.Equal(Enumerable.Range(1, 12).Select(i => 2.5 * i), table["y"].Numbers);
    }

    [Fact]
    public void The_first_sheet_with_a_table_is_read_with_its_types()
    {
        string path = Save(
            (
                "Read me",
                [
                    ["Figures for 2024"],
                ]
            ),
            (
                "Sales",
                [
                    ["Sales by shop"],
                    [],
                    [null, "day", "open", "x", "typed"],
                    [null, new DateTime(2024, 2, 1), true, 1.234, "1.500"],
                    [],
                    [null, new DateTime(2024, 2, 2), false, "NA", "2,5"],
                ]
            ),
            (
                "Costs",
                [
                    ["x", "y"],
                    [7, 8],
                    [9, 10],
                ]
            )
        );

        Table sales = Tables.Read(path);

        Assert.Equal(["day", "open", "x", "typed"], sales.Columns.Select(column => column.Name));
        Assert.Equal(("2024-02-02", "FALSE"), (sales["day"].TextAt(1), sales["open"].TextAt(1)));
        Assert.Equal([1.234, double.NaN], sales["x"].Numbers);
        Assert.Equal([1500, 2.5], sales["typed"].Numbers);
        Assert.Contains("Read the sheet 'Sales'", sales.Notes[0], StringComparison.Ordinal);
        Assert.Equal([7, 9], Tables.Read(path, new ReadOptions { Sheet = "costs" })["x"].Numbers);
        Assert.Equal([7, 9], Tables.Read(path, new ReadOptions { Sheet = "3" })["x"].Numbers);
        Assert.Contains(
            "Did you mean 'Costs'?",
            Robust.Error("fit", "--data", path, "--sheet", "Cost", "--formula", "y ~ x"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Numbers_typed_as_text_follow_the_sheets_decimal_mark() =>
        Assert.Equal(
            [2567, 1200],
            Tables
                .Read(
                    Save(
                        (
                            "One",
                            [
                                ["a", "b"],
                                ["2.567", "1,5"],
                                ["1.200", "2,25"],
                            ]
                        )
                    )
                )["a"]
                .Numbers
        );

    [Fact]
    public void A_workbook_gives_the_fit_of_the_same_data_as_CSV()
    {
        Table stars = DataSets.Stars;
        object[][] rows =
        [
            ["log.Te", "log.light"],
            .. stars["log.Te"].Numbers.Zip(stars["log.light"].Numbers, (x, y) => new object[] { x, y }),
        ];

        Assert.Equal(
            new MMEstimator().Fit(stars, "log.light ~ .").Estimates,
            new MMEstimator().Fit(Tables.Read(Save(("Stars", rows))), "log.light ~ .").Estimates
        );
    }

    [Fact]
    public void A_damaged_or_oversized_workbook_is_refused()
    {
        byte[] whole = File.ReadAllBytes(
            Save(
                (
                    "One",
                    [
                        ["x"],
                        [1],
                    ]
                )
            )
        );
        Assert.Contains(
            "is damaged",
            Assert.Throws<RegressionException>(() => Tables.Read(folder.Write("cut.xlsx", whole[..200]))).Message,
            StringComparison.Ordinal
        );

        // The first entry of the zip's directory claims 4 GB.
        BitConverter.GetBytes(0xF000_0000).CopyTo(whole, whole.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Assert.Contains(
            "the limit is 2 GB",
            Assert.Throws<RegressionException>(() => Tables.Read(folder.Write("huge.xlsx", whole))).Message,
            StringComparison.Ordinal
        );
    }

    private static string Cell(object value, string place) =>
        value switch
        {
            null => "",
            string text => $"<c r=\"{place}\" t=\"inlineStr\"><is><t>{text}</t></is></c>",
            bool truth => $"<c r=\"{place}\" t=\"b\"><v>{(truth ? 1 : 0)}</v></c>",
            DateTime date => FormattableString.Invariant($"<c r=\"{place}\" s=\"1\"><v>{date.ToOADate()}</v></c>"),
            _ => FormattableString.Invariant($"<c r=\"{place}\"><v>{value}</v></c>"),
        };

    private string Save(params (string Name, object[][] Rows)[] sheets)
    {
        string path = folder.PathTo($"{Guid.NewGuid()}.xlsx");
        using ZipArchive zip = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using Stream entry = zip.CreateEntry(name).Open();
            entry.Write(Encoding.UTF8.GetBytes(xml));
        }

        var listed = sheets.Select((sheet, s) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{s + 1}\" r:id=\"s{s}\"/>");
        var linked = sheets.Select(
            (_, s) =>
                $"<Relationship Id=\"s{s}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{s + 1}.xml\"/>"
        );
        Add(
            "xl/workbook.xml",
            $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{string.Concat(listed)}</sheets></workbook>"
        );
        Add(
            "xl/_rels/workbook.xml.rels",
            $"<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">{string.Concat(linked)}</Relationships>"
        );
        Add(
            "xl/styles.xml",
            $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>"
        );
        foreach (var (s, sheet) in sheets.Index())
        {
            var rows = sheet.Rows.Select(
                (row, i) =>
                    $"<row r=\"{i + 1}\">{string.Concat(row.Select((value, j) => Cell(value, $"{(char)('A' + j)}{i + 1}")))}</row>"
            );
            Add(
                $"xl/worksheets/sheet{s + 1}.xml",
                $"<worksheet {Main}><sheetData>{string.Concat(rows)}</sheetData></worksheet>"
            );
        }

        return path;
    }
}
