using System.Text;
using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>Cleans the text of a cell, and knows the spellings of a missing value.</summary>
internal static partial class CellText
{
    // Case matters in a column of text, where Nan is a province and Na an element.
    private static readonly string[] MissingSpellings =
    [
        "NA",
        "N/A",
        "n/a",
        "NaN",
        "nan",
        "NAN",
        "#N/A",
        "#NA",
        "#NV",
        "null",
        "NULL",
        "Null",
        "<NA>",
        "NaT",
        "n.a.",
        "N.A.",
    ];

    /// <summary>Trims every kind of space, the invisible ones included.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsPadding(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsPadding(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>The trimmed text with accents composed, as a keyboard types them; null if nothing is left.</summary>
    public static string? Clean(ReadOnlySpan<char> text)
    {
        text = Trim(text);
        if (text.IsEmpty)
        {
            return null;
        }

        bool needsComposing =
            text.ContainsAnyInRange('\u0300', '\u036F') && !text.ContainsAnyInRange('\uD800', '\uFFFF');
        return needsComposing ? text.ToString().Normalize(NormalizationForm.FormC) : text.ToString();
    }

    public static bool IsMissing(ReadOnlySpan<char> text, StringComparison comparison = StringComparison.Ordinal)
    {
        foreach (string spelling in MissingSpellings)
        {
            if (text.Equals(spelling, comparison))
            {
                return true;
            }
        }

        return text.IsEmpty || IsSpreadsheetError(text);
    }

    /// <summary>Like #DIV/0!, in any of Excel's languages, or like LibreOffice's Err:502.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        text is ['#' or 'E', _, _, ..] && SpreadsheetError().IsMatch(text);

    /// <summary>Whether a cell holds a number or a date.</summary>
    public static bool IsValue(string? cell) =>
        cell is not null && (NumberText.Read(cell) is not null || DateText.Read(cell) is not null);

    /// <summary>The same, or a number with a unit. A name such as "2019 sales" passes too.</summary>
    public static bool IsValueOrQuantity(string? cell) =>
        cell is not null && (UnitText.Read(cell) is not null || DateText.Read(cell) is not null);

    private static bool IsPadding(char letter) =>
        letter is <= ' ' or > '~'
        && (
            char.IsWhiteSpace(letter)
            || letter is '\uFEFF' or (>= '\u200B' and <= '\u200F') or '\u2060' or '\u001A' or '\0'
        );

    [GeneratedRegex(@"^(?:#[¡¿]?\p{Lu}[\p{Lu}0./_]{1,20}[!?]|#N/[ABD]|#Н/Д|#GETTING_DATA|Err:5[0-9]{2})\z")]
    private static partial Regex SpreadsheetError();
}
