using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>What a cell's format says that its number is.</summary>
internal enum FormatKind
{
    Number,
    Date,

    /// <summary>Hours, minutes or seconds with no date, such as mm:ss.0.</summary>
    Time,

    /// <summary>A time that runs past 24 hours, such as [h]:mm.</summary>
    Elapsed,
}

/// <summary>Tells dates and times from numbers by their format (ECMA-376, part 1, 18.8.30 and 18.8.31).</summary>
internal static partial class NumberFormats
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // Excel allows 255 characters, and the patterns are not linear in the length.
    private const int LongestCode = 1_000;

    /// <summary>The formats that a file names by number alone: 27 to 58 are East Asian, and 59 to 81 Thai.</summary>
    public static FormatKind OfBuiltIn(int id) =>
        id switch
        {
            (>= 14 and <= 17) or 22 => FormatKind.Date,
            (>= 27 and <= 31) or 36 or 50 or 51 or 54 or 57 or 58 => FormatKind.Date,
            (>= 71 and <= 74) or 77 or 81 => FormatKind.Date,
            (>= 18 and <= 21) or 32 or 33 or 45 or 47 or 75 or 76 or 78 or 80 => FormatKind.Time,

            // Times in some locales and dates in others. A time as large as a date is read as one.
            34 or 35 or 52 or 53 or 55 or 56 => FormatKind.Time,
            46 or 79 => FormatKind.Elapsed,
            _ => FormatKind.Number,
        };

    public static FormatKind OfCode(string code)
    {
        string section = Decoration().Replace(code[..Math.Min(code.Length, LongestCode)], "").Split(';')[0];
        if (ElapsedPart().IsMatch(section))
        {
            return FormatKind.Elapsed;
        }

        // Beside digits, letters are a unit that lacks its quotes, as in 0.0 m.
        bool hasDigits = ZerosOfTime().Replace(section, "").AsSpan().ContainsAny("0#?@");
        return hasDigits && !section.Contains("yy", StringComparison.OrdinalIgnoreCase) ? FormatKind.Number
            : DatePart().IsMatch(section) ? FormatKind.Date
            : TimePart().IsMatch(section) ? FormatKind.Time
            : section.Contains('m', StringComparison.OrdinalIgnoreCase) ? FormatKind.Date
            : FormatKind.Number;
    }

    // Literals and padding; colours, conditions and locales; calendar prefixes; and words that hold a date's letters.
    [GeneratedRegex(
        @"""[^""]*""|[\\_*].|\[(?!(?:h+|m+|s+|ช+|น+|ท+)\])[^\]]*\]|B[12]|General|Standard|G/\w+|AM/PM|A/P",
        AnyCase
    )]
    private static partial Regex Decoration();

    [GeneratedRegex(@"\[(?:h+|m+|s+|ช+|น+|ท+)\]", AnyCase)]
    private static partial Regex ElapsedPart();

    [GeneratedRegex("(?<=[sท])[.,]?0+|(?<=[hm]):00", AnyCase)]
    private static partial Regex ZerosOfTime();

    // Besides years and days: the era and its year (g, e), the Buddhist year (b), weekdays (aaa) and Thai letters.
    [GeneratedRegex("[ydgebวดป]|mmm|aaa", AnyCase)]
    private static partial Regex DatePart();

    [GeneratedRegex("[hsชนท]", AnyCase)]
    private static partial Regex TimePart();
}
