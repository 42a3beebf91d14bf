using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace RobustRegression.Workbench;

/// <summary>
/// Streams one XML part of a workbook. Elements go by their local names, so prefixes and the namespaces of Strict
/// xlsx make no difference.
/// </summary>
internal sealed partial class XmlPart(Stream stream, CancellationToken cancellation) : IDisposable
{
    private static readonly XmlReaderSettings Settings = new()
    {
        CheckCharacters = false,
        CloseInput = true,
        DtdProcessing = DtdProcessing.Ignore,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly XmlReader reader = XmlReader.Create(stream, Settings);

    /// <summary>An attribute of the current element.</summary>
    public string? this[string attribute] => reader.GetAttribute(attribute);

    public int? Whole(string attribute) =>
        this[attribute] is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    public bool? Flag(string attribute) => this[attribute] is { } text ? IsTrue(text) : null;

    public static bool IsTrue(string text) =>
        text.Trim() is var word && (word is "1" or "on" || word.Equals("true", StringComparison.OrdinalIgnoreCase));

    /// <summary>Restores the characters that XML cannot hold, which are written like _x000D_.</summary>
    public static string Unescape(string text) =>
        text.Contains("_x", StringComparison.Ordinal)
            ? Escape().Replace(text, match => ((char)Convert.ToInt32(match.Groups[1].Value, 16)).ToString())
            : text;

    /// <summary>An attribute whose prefix and namespace may be any.</summary>
    public string? Prefixed(string attribute)
    {
        string? value = null;
        while (value is null && reader.MoveToNextAttribute())
        {
            value = reader.LocalName == attribute && reader.Prefix is not ("" or "xmlns") ? reader.Value : null;
        }

        reader.MoveToElement();
        return value;
    }

    /// <summary>Moves to each element inside the current one, at any depth; at the start, to each of all.</summary>
    public IEnumerable<string> Elements()
    {
        int depth = reader.ReadState == ReadState.Initial ? -1 : reader.Depth;
        if (reader.IsEmptyElement)
        {
            yield break;
        }

        while (Advance() && reader.Depth > depth)
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                continue;
            }

            // Extensions reuse the standard's names, a Choice repeats its Fallback, and rPh spells out a reading.
            if (reader.LocalName is "extLst" or "Choice" or "rPh")
            {
                _ = Text();
            }
            else
            {
                yield return reader.LocalName;
            }
        }
    }

    /// <summary>Moves to the end of the current element, and gives all the text in it.</summary>
    public string Text()
    {
        string first = "";
        StringBuilder? joined = null;
        int depth = reader.Depth;
        bool hasContent = !reader.IsEmptyElement;
        while (hasContent && Advance() && reader.Depth > depth)
        {
            if (first.Length == 0)
            {
                first = reader.Value;
            }
            else
            {
                (joined ??= new StringBuilder(first)).Append(reader.Value);
            }
        }

        return joined?.ToString() ?? first;
    }

    /// <summary>The same for a string that may come in runs of several fonts.</summary>
    public string RichText() =>
        Unescape(string.Concat(Elements().Where(element => element == "t").Select(_ => Text())));

    public void Dispose() => reader.Dispose();

    private bool Advance()
    {
        cancellation.ThrowIfCancellationRequested();
        return reader.Read();
    }

    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();
}
