using System.IO.Compression;

namespace RobustRegression.Workbench;

/// <summary>A link to a part. Its kind is the last word of its type, which Strict xlsx shares.</summary>
internal sealed record PartLink(string? Id, string Kind, string Path);

/// <summary>The zip archive of a workbook: its parts, and the links between them (ECMA-376, part 2).</summary>
internal sealed class XlsxPackage : IDisposable
{
    public const long MostUnpackedBytes = 2L << 30;

    private readonly string name;
    private readonly ZipArchive archive;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public XlsxPackage(string name, Stream stream, CancellationToken cancellation)
    {
        this.name = name;
        this.cancellation = cancellation;
        archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        RequireModestSize();
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            parts.TryAdd(Resolve("", entry.FullName), entry);
        }
    }

    /// <summary>The path of a target, which is absolute or starts from the folder of the part that names it.</summary>
    public static string Resolve(string source, string target)
    {
        string path = Uri.UnescapeDataString(target).Replace('\\', '/');
        List<string> steps = path.StartsWith('/') ? [] : [.. source.Split('/').SkipLast(1)];
        foreach (string step in path.Split('/').Where(step => step is not ("" or ".")))
        {
            if (step != "..")
            {
                steps.Add(step);
            }
            else if (steps.Count > 0)
            {
                steps.RemoveAt(steps.Count - 1);
            }
        }

        return string.Join('/', steps);
    }

    public bool Has(string path) => parts.ContainsKey(path);

    public XmlPart Open(string path) =>
        parts.TryGetValue(path, out ZipArchiveEntry? entry)
            ? new XmlPart(new CheckedEntry(entry), cancellation)
            : throw new InvalidDataException($"The part {path} is missing.");

    /// <summary>The links from a part, or from the package itself if the path is empty.</summary>
    public List<PartLink> LinksFrom(string source)
    {
        string path = source.Insert(source.LastIndexOf('/') + 1, "_rels/") + ".rels";
        if (!Has(path))
        {
            return [];
        }

        using XmlPart part = Open(path);
        return
        [
            .. part.Elements()
                .Where(element => element == "Relationship")
                .Select(_ => new PartLink(
                    part["Id"],
                    (part["Type"] ?? "").Split('/')[^1],
                    Resolve(source, part["Target"] ?? "")
                )),
        ];
    }

    /// <summary>The path of the part that lists the sheets. Any other kind of archive is refused by its name.</summary>
    public string WorkbookPath()
    {
        const string SaveAs = "Save it as xlsx or CSV.";
        const string CopyTable = "Copy its table into a sheet, and save that as xlsx or CSV.";
        if (archive.Entries.Any(entry => entry.IsEncrypted))
        {
            throw Refusal("a zip archive protected by a password", "Unpack it, and give the file inside.");
        }

        string? linked = LinksFrom("").Find(link => link.Kind == "officeDocument" && Has(link.Path))?.Path;
        string path = linked ?? "xl/workbook.xml";
        RegressionException? refusal =
            Has("xl/workbook.bin") ? Refusal("a binary workbook (xlsb), which cannot be read", SaveAs)
            : path.StartsWith("word/", StringComparison.Ordinal) ? Refusal("a Word document", CopyTable)
            : path.StartsWith("ppt/", StringComparison.Ordinal) ? Refusal("a PowerPoint presentation", CopyTable)
            : Has(path) || Has("xl/_rels/workbook.xml.rels") ? null
            : Has("content.xml") ? Refusal("an OpenDocument file (ods), which cannot be read", SaveAs)
            : Has("Index/Document.iwa") ? Refusal("an Apple Numbers file, which cannot be read", "Export it as xlsx.")
            : Refusal("a zip archive, not a workbook", "Unpack it, and give the file inside.");
        return refusal is null ? path : throw refusal;
    }

    public void Dispose() => archive.Dispose();

    private RegressionException Refusal(string kind, string cure) => new($"{Phrase.Quote(name)} is {kind}. {cure}");

    private void RequireModestSize()
    {
        double bytes = archive.Entries.Sum(entry => (double)entry.Length);
        if (bytes > MostUnpackedBytes)
        {
            throw new RegressionException(
                $"{Phrase.Quote(name)} unpacks to {Phrase.Number(bytes / (1 << 30), 3)} GB; "
                    + $"the limit is {MostUnpackedBytes >> 30} GB. Save the sheet as CSV."
            );
        }

        Limits.RequireMemory(2 * bytes, $"The workbook {Phrase.Quote(name)}", "Save the sheet as CSV.");
    }
}
