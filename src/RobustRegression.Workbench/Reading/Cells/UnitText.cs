using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>Reads numbers with a unit, like 510 km or Rs. 600, and tells them from codes like 7A.</summary>
internal static partial class UnitText
{
    private const string KnownUnits =
        "[kcmµμun]?(?:m[23²³]?|g|[lL]|s|mol)|[kMGm]?(?:W|Wh|V|Hz|Pa|J|N)|[KMGT]i?B|m?Ah|mA|hPa|m?bar|psi|dB|pp[mb]|"
        + "[htdkKMx]|ha|min|hrs?|(?:hour|day|week|month|year|yr|lb)s?|oz|ft|mi|mp[gh]|rpm|bpm|k?cal|cc|hp|HP|KM|KG|"
        + "CC|°[CF]?|deg ?[CF]?";

    private const string Currencies =
        @"[A-Z]{1,3}\p{Sc}|(?:Rs|RS|Rp|Fr|Tk|Ksh|KSh|Kr|S/)\.?|RM|R(?= )|AED|ARS|BDT|BRL|CLP|COP|CZK|DKK|EGP|GHS|HKD|"
        + "HUF|IDR|ILS|KES|KRW|LKR|MXN|MYR|NGN|NOK|NPR|NZD|PHP|PKR|PLN|RMB|RON|RUB|SAR|SEK|SGD|TRY|TWD|UAH|VND|ZAR";

    /// <summary>A number with or without a unit.</summary>
    public static NumberText? Read(string text)
    {
        if (NumberText.Read(text) is { } number)
        {
            return number;
        }

        if (text.Length > NumberText.LongestNumber)
        {
            return null;
        }

        text = NumberText.WithPlainCharacters(text);
        return ReadPrefixed(text) ?? ReadSuffixed(text);
    }

    /// <summary>Whether a unit is money, which one cell may show for its whole column.</summary>
    public static bool IsCurrency(string unit) =>
        unit is not ("" or "%") && (NumberText.Read("1 " + unit) is not null || Currency().IsMatch(unit));

    /// <summary>Whether a cell is a unit alone, as in a line of units.</summary>
    public static bool IsUnit(string text) =>
        text is "%" or ['(', .., ')'] or ['[', .., ']'] || Known().IsMatch(text) || IsCurrency(text);

    // Any word may follow a number, but only a currency may precede one: Week 3 is a category.
    private static NumberText? ReadPrefixed(string text)
    {
        GroupCollection parts = Prefixed().Match(text).Groups;
        string digits = parts["number"].Value;
        NumberText? number = digits == "-" ? new(0, 0, "", "") : NumberText.Read(parts["sign"].Value + digits);
        return number is { Unit: "" } bare ? bare with { Unit = parts["unit"].Value.TrimEnd('.') } : null;
    }

    private static NumberText? ReadSuffixed(string text)
    {
        GroupCollection parts = Suffixed().Match(text).Groups;
        string unit = parts["unit"].Value.TrimEnd('.');
        if (NumberText.Read(parts["number"].Value + parts["flag"].Value) is not { } number)
        {
            return null;
        }

        bool isRate = unit.StartsWith('/') || unit.StartsWith("per ", StringComparison.Ordinal);
        bool mayBeCode = unit.All(char.IsAsciiLetterOrDigit)
            && (unit.Length == 1 || (!parts["gap"].Success && !unit.All(char.IsAsciiLetterLower)));
        bool isUnit = Known().IsMatch(unit) || !(mayBeCode || Counter().IsMatch(unit));
        return isUnit && (number.Unit.Length == 0 || (isRate && number.Unit != "%"))
            ? number with { Unit = number.Unit + Singular(unit) }
            : null;
    }

    // 1 year and 2 years share a unit; 1 m and 2 ms do not.
    private static string Singular(string unit) =>
        unit is [.., _, >= 'a' and <= 'z', 's'] && !unit.EndsWith("ss", StringComparison.Ordinal) ? unit[..^1] : unit;

    [GeneratedRegex("^(?:" + KnownUnits + @")(?:/\p{L}{1,4}[23²³]?)?\z")]
    private static partial Regex Known();

    [GeneratedRegex("^(?:" + Currencies + @"|R)\z")]
    private static partial Regex Currency();

    // With no space or point, a short whole number is a code, like RM1.
    [GeneratedRegex("^(?<sign>-)?(?<unit>" + Currencies + @")(?!(?<=\p{L})[0-9]{1,2}\z) *(?<number>[-(0-9].*)\z")]
    private static partial Regex Prefixed();

    [GeneratedRegex(
        @"^(?<number>[^\p{L}]*[0-9](?:[eE][-+]?[0-9]+)?\)?)(?<gap> +)?"
            + @"(?<unit>(?:/ ?)?[\p{L}°℃℉‰][\p{L}\p{M}°²³.]{0,15}[23]?"
            + @"(?:[ /·][0-9]{0,4} ?[\p{L}\p{M}²³.]{1,12}[23]?){0,2})"
            + @"(?<flag>\*{1,3})?\z"
    )]
    private static partial Regex Suffixed();

    // Ordinals, times of day, days of a month, and the East Asian words for a month, class or type.
    [GeneratedRegex(
        @"^(?:(?:st|nd|rd|th|er|[eè]me|[ap]\.?m|jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec|january|february|"
            + @"march|april|june|july|august|(?:septem|octo|novem|decem)ber)\b.*|[ºª月組组班号號级級类類期代区型반])\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Counter();
}
