namespace RobustRegression.Workbench;

/// <summary>An xlsx, xlsm or xltx workbook: its list of sheets, and what their cells share.</summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    private readonly XlsxPackage package;
    private readonly CancellationToken cancellation;
    private readonly string path;
    private readonly List<PartLink> links;
    private readonly List<Sheet> sheets = [];
    private readonly List<FormatKind> styles;

    public XlsxWorkbook(string name, Stream stream, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        package = new XlsxPackage(name, stream, cancellation);
        path = package.WorkbookPath();
        links = package.LinksFrom(path);
        ReadContents();
        styles = ReadStyles();
        SharedStrings = ReadSharedStrings();
    }

    public DateSystem Dates { get; private set; } = new(From1904: false);

    /// <summary>Whether the writer asks for every formula to be worked out again on opening.</summary>
    public bool AsksToRecalculate { get; private set; }

    public List<string> SharedStrings { get; }

    public FormatKind FormatOf(int style) => style >= 0 && style < styles.Count ? styles[style] : FormatKind.Number;

    public List<Sheet> Sheets() => sheets;

    public void Dispose() => package.Dispose();

    private void ReadContents()
    {
        using XmlPart part = package.Open(path);
        foreach (string element in part.Elements())
        {
            switch (element)
            {
                case "workbookPr":
                    Dates = new DateSystem(part.Flag("date1904") ?? false, part.Flag("dateCompatibility") ?? true);
                    break;
                case "calcPr":
                    AsksToRecalculate = part.Flag("fullCalcOnLoad") ?? false;
                    break;
                case "sheet":
                    string name = XmlPart.Unescape(part["name"] ?? $"Sheet{sheets.Count + 1}");
                    bool isVisible = part["state"] is not ("hidden" or "veryHidden");
                    string? id = part.Prefixed("id");
                    sheets.Add(new Sheet(name, isVisible, () => ReadSheet(name, id)));
                    break;
            }
        }
    }

    private SheetCells ReadSheet(string name, string? id)
    {
        // A module of macros is listed as a sheet with an empty link.
        var cells = new SheetCells(name, cancellation);
        if (id == "")
        {
            return cells;
        }

        cancellation.ThrowIfCancellationRequested();
        PartLink link =
            links.Find(each => each.Id == id) ?? throw new InvalidDataException($"Nothing links to the sheet {name}.");
        if (link.Kind is not ("chartsheet" or "dialogsheet"))
        {
            using XmlPart part = package.Open(link.Path);
            new XlsxSheet(part, this, cells).Read();
        }

        return cells;
    }

    // Some writers leave out the link, and others link to a part that they had no need to write.
    private XmlPart? OpenOptional(string kind)
    {
        string?[] places = [links.Find(link => link.Kind == kind)?.Path, XlsxPackage.Resolve(path, $"{kind}.xml")];
        return places.OfType<string>().FirstOrDefault(package.Has) is { } found ? package.Open(found) : null;
    }

    private List<string> ReadSharedStrings()
    {
        using XmlPart? part = OpenOptional("sharedStrings");
        return part is null ? [] : [.. part.Elements().Where(element => element == "si").Select(_ => part.RichText())];
    }

    private List<FormatKind> ReadStyles()
    {
        using XmlPart? part = OpenOptional("styles");
        if (part is null)
        {
            return [];
        }

        // Named styles and conditional formats have xf and numFmt elements of their own, which cells do not use.
        Dictionary<int, FormatKind> custom = [];
        List<int> formatIds = [];
        foreach (string element in part.Elements())
        {
            if (element == "numFmts")
            {
                foreach (string _ in part.Elements().Where(inner => inner == "numFmt"))
                {
                    custom[part.Whole("numFmtId") ?? -1] = NumberFormats.OfCode(part["formatCode"] ?? "");
                }
            }
            else if (element == "cellXfs")
            {
                foreach (string _ in part.Elements().Where(inner => inner == "xf"))
                {
                    formatIds.Add(part.Whole("numFmtId") ?? 0);
                }
            }
        }

        return formatIds.ConvertAll(id => custom.GetValueOrDefault(id, NumberFormats.OfBuiltIn(id)));
    }
}
