using System.Globalization;

namespace RobustRegression;

/// <summary>Pieces of English for messages, the same in every culture.</summary>
internal static class Phrase
{
    private const int LongestQuote = 80;

    /// <summary>A user's text in quotes, on one line and cut to a readable length.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    /// <summary>"a", "a and b", "a, b and c", or "a, b and 7 more".</summary>
    public static string List(IEnumerable<string> items, int most = 10)
    {
        List<string> all = [.. items];
        if (all.Count > most)
        {
            return $"{string.Join(", ", all.Take(most))} and {Whole(all.Count - most)} more";
        }

        return all.Count <= 1 ? string.Concat(all) : $"{string.Join(", ", all.SkipLast(1))} and {all[^1]}";
    }

    /// <summary>"row 3" or "rows 3 and 18".</summary>
    public static string Rows(IReadOnlyCollection<int> numbers) =>
        (numbers.Count == 1 ? "row " : "rows ")
        + List(numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));

    /// <summary>"1 row" or "1,200 rows".</summary>
    public static string Count(long count, string noun) => $"{Whole(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Whole(long number) => number.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>At most this many significant digits, with any exponent written as in 2.5e-7.</summary>
    public static string Number(double value, int digits = 7)
    {
        string text = value.ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return text.Split('E') is [var mantissa, [var sign, .. var exponent]]
            ? $"{mantissa}e{(sign == '-' ? "-" : "")}{exponent.TrimStart('0')}"
            : text;
    }
}
