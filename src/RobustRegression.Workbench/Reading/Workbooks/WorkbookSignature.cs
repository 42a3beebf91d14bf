using System.Text;

namespace RobustRegression.Workbench;

/// <summary>Tells a workbook from a text file by its first bytes.</summary>
internal static class WorkbookSignature
{
    /// <summary>The other formats that programs export under the name xls are refused for what they are.</summary>
    public static bool Matches(string name, byte[] start)
    {
        if (UnreadableKind(start) is { } kind)
        {
            throw new RegressionException(
                $"{Phrase.Quote(name)} is {kind}, which cannot be read. "
                    + "Open it in a spreadsheet program, and save it as xlsx or CSV."
            );
        }

        return start is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];
    }

    private static string? UnreadableKind(byte[] start)
    {
        // The first record, with no compound file around it.
        if (start is [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..])
        {
            return "a worksheet in the style of Excel 4 or older";
        }

        string text = Encoding.UTF8.GetString(start).TrimStart('\uFEFF').TrimStart();
        bool StartsWith(string tag) => text.StartsWith(tag, StringComparison.OrdinalIgnoreCase);
        bool IsXmlOf(string schema) => StartsWith("<") && text.Contains(schema, StringComparison.Ordinal);

        return StartsWith("<html") || StartsWith("<!doctype html") || StartsWith("<table") ? "a web page (HTML)"
            : IsXmlOf("urn:schemas-microsoft-com:office:spreadsheet") ? "an XML Spreadsheet of Excel 2003"
            : IsXmlOf("urn:oasis:names:tc:opendocument") ? "a flat OpenDocument file (fods)"
            : null;
    }
}
