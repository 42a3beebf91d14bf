using System.Text;

namespace RobustRegression.Workbench;

/// <summary>Keeps users' text as text.</summary>
internal static class Markup
{
    /// <summary>For HTML, SVG and their attributes.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (char letter in OneLine(text))
        {
            escaped.Append(
                letter switch
                {
                    '&' => "&amp;",
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '"' => "&quot;",
                    _ => letter.ToString(),
                }
            );
        }

        return escaped.ToString();
    }

    /// <summary>Replaces line breaks, terminal escapes and the marks that reverse the direction of the text after them.</summary>
    public static string OneLine(string text) =>
        string.Concat(
            text.Select(letter =>
                char.IsControl(letter) || letter is (>= '\u202A' and <= '\u202E') or >= '\uFFFE' ? ' ' : letter
            )
        );

    /// <summary>A term's name for a sentence, where a formula's backticks would only distract.</summary>
    public static string InProse(string term) => Shorten(term.Replace("`", "", StringComparison.Ordinal), 60);

    /// <summary>Cuts from the middle, since long names often differ only at their ends.</summary>
    public static string Shorten(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        int head = most * 2 / 3;
        int tail = text.Length - (most - 1 - head);
        return text[..(char.IsLowSurrogate(text[head]) ? head - 1 : head)]
            + "…"
            + text[(char.IsLowSurrogate(text[tail]) ? tail + 1 : tail)..];
    }
}
