using System.Globalization;
using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>A number as people write it, read under each of the two decimal conventions. NaN marks one that does not fit.</summary>
/// <param name="WithPoint">The value if the decimal mark is a point.</param>
/// <param name="WithComma">The value if it is a comma.</param>
/// <param name="Unit">A percent or currency sign, another unit, or empty.</param>
/// <param name="Text">The digits and marks alone.</param>
internal readonly partial record struct NumberText(double WithPoint, double WithComma, string Unit, string Text)
{
    public const int LongestNumber = 400;

    // Far past the range of a double, whatever the digits before it.
    private const int LargestExponent = 9_999;

    /// <summary>Whether a star or a like mark followed it, as for an estimate.</summary>
    public bool IsFlagged { get; init; }

    /// <summary>A currency sign with a dash, which is how a spreadsheet shows zero.</summary>
    public bool IsAccountingZero => Text.Length == 0;

    /// <summary>The only decimal mark under which this is a number, if there is just one.</summary>
    public char? ProvenMark =>
        double.IsNaN(WithComma) ? '.'
        : double.IsNaN(WithPoint) ? ','
        : null;

    /// <summary>Like 1,234, which is a number either way, but not the same one.</summary>
    public bool IsAmbiguous => ProvenMark is null && WithPoint != WithComma;

    public static NumberText? Read(string text) =>
        text.Length > LongestNumber ? null : ReadPlain(text) ?? ReadDecorated(text);

    /// <summary>The general reading, for signs, units, groups and either decimal mark.</summary>
    public static NumberText? ReadDecorated(string text)
    {
        text = WithPlainCharacters(text);
        if (Decorated().Match(text) is not { Success: true } match)
        {
            return AccountingZero().Match(text) is { Success: true } zero
                ? new NumberText(0, 0, zero.Groups["unit"].Value, "")
                : null;
        }

        GroupCollection parts = match.Groups;
        string unit = parts["unit"].Value;
        string digits = parts["digits"].Value;
        if (
            parts["sign"].Captures.Count > 1
            || parts["unit"].Captures.Count > 1
            || parts["open"].Success != parts["close"].Success
        )
        {
            return null;
        }

        bool isNegative = parts["sign"].Value == "-" || parts["open"].Success;
        double written = parts["exponent"].Success
            ? double.Parse(parts["exponent"].Value, CultureInfo.InvariantCulture)
            : 0;
        int exponent = (int)Math.Clamp(written, -LargestExponent, LargestExponent) - (unit == "%" ? 2 : 0);
        double ValueWith(Regex form)
        {
            Match number = form.Match(digits);
            string plain =
                $"{string.Concat(number.Groups["whole"].Value.Where(char.IsAsciiDigit))}.{number.Groups["fraction"].Value}e";
            return
                number.Success
                && double.TryParse(
                    plain + exponent.ToString(CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture,
                    out double value
                )
                ? value
                : double.NaN;
        }

        bool isInfinite = !char.IsAsciiDigit(digits[^1]) && digits[^1] is not ('.' or ',');
        double withPoint = isInfinite ? double.PositiveInfinity : ValueWith(PointForm());
        double withComma = isInfinite ? double.PositiveInfinity : ValueWith(CommaForm());
        return double.IsNaN(withPoint) && double.IsNaN(withComma)
            ? null
            : new NumberText(isNegative ? -withPoint : withPoint, isNegative ? -withComma : withComma, unit, digits)
            {
                IsFlagged = parts["flag"].Success,
            };
    }

    public double Value(char decimalMark) => decimalMark == '.' ? WithPoint : WithComma;

    public bool IsGrouped(char decimalMark) =>
        Text.Any(letter => letter is ' ' or '\'' || (letter is '.' or ',' && letter != decimalMark));

    /// <summary>Whether text that is no number was surely meant as one, like 1.2.3 or 12 kg.</summary>
    public static bool Resembles(string text) =>
        text.Length <= LongestNumber && NearlyNumber().IsMatch(WithPlainCharacters(text));

    // Most cells are digits with at most a minus and a point, and need no pattern. Three decimals could be a group.
    private static NumberText? ReadPlain(string text)
    {
        string digits = text.StartsWith('-') ? text[1..] : text;
        int point = digits.AsSpan().IndexOfAnyExceptInRange('0', '9');
        bool isPlain =
            point < 0
            || (
                digits[point] == '.'
                && digits.Length - point - 1 != 3
                && !digits.AsSpan(point + 1).ContainsAnyExceptInRange('0', '9')
            );
        return isPlain && BareNumber.TryRead(text, '.', out double value)
            ? new NumberText(value, point < 0 ? value : double.NaN, "", digits)
            : null;
    }

    public static string WithPlainCharacters(string text)
    {
        // Spreadsheets mark a number that is stored as text with ' or ="…".
        text = text is ['=', '"', .., '"'] ? text[2..^1] : text.TrimStart('\'');
        return System.Text.Ascii.IsValid(text)
            ? text
            : string.Concat(
                text.Select(letter =>
                    letter switch
                    {
                        '−' or '–' or '‐' or '‑' or '‒' or '－' => '-',
                        '’' => '\'',
                        '．' or '٫' => '.',
                        '％' => '%',
                        _ when char.IsWhiteSpace(letter) => ' ',
                        _ when char.IsDigit(letter) => (char)('0' + char.GetNumericValue(letter)),
                        _ => letter,
                    }
                )
            );
    }

    private const string Units =
        @"(?<unit>%|(?:US|R|A|C|HK|NZ|S)?\p{Sc}|USD|EUR|GBP|THB|JPY|CHF|CNY|INR|CAD|AUD|kr\.?|zł|Kč|บาท|円|元)";

    // The dash of a whole price, as in 12,- or 600/-, is no minus.
    [GeneratedRegex(
        @"^(?:(?<open>\() *)?(?:(?<sign>[-+]) *)?(?:"
            + Units
            + @" *)?(?:(?<open>\() *)?(?:(?<sign>[-+]) *)?"
            + @"(?:(?<digits>[0-9](?:[0-9.,' ]*[0-9])?)[.,/]--?|"
            + @"(?<digits>[0-9.,](?:[0-9.,' ]*[0-9.,])?|(?i:inf|infinity)|∞)"
            + @"(?:(?:[eE]|[dD](?=[-+]))(?<exponent>[-+]?[0-9]+))?(?<sign>-)?)"
            + @"(?: *(?<close>\)))?(?: *"
            + Units
            + @")?(?: *(?<close>\)))?(?<flag> ?(?:\*{1,3}|[#†‡]))?\z",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Decorated();

    [GeneratedRegex("^(?!.*%)(?:" + Units + " *[-—]|[-—] *" + Units + @")\z", RegexOptions.CultureInvariant)]
    private static partial Regex AccountingZero();

    // Groups of three, or India's groups of two before the last three.
    [GeneratedRegex(
        @"^(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:[,' ][0-9]{3})+|[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3})(?:\.(?<fraction>[0-9]*))?\z"
    )]
    private static partial Regex PointForm();

    [GeneratedRegex(@"^(?<whole>[0-9]*|[1-9][0-9]{0,2}(?:[.' ][0-9]{3})+)(?:,(?<fraction>[0-9]+))?\z")]
    private static partial Regex CommaForm();

    // A whole number with one capital, like 7A, is a code.
    [GeneratedRegex(
        @"^(?![0-9]+[A-Z]\z)[-+<>~≈]? ?(?:\p{Sc}|Rs\.? ?|Rp ?)?[0-9][0-9.,:± ]*(?:[\p{L}\p{M}°/²³*%]{1,9})?\z"
    )]
    private static partial Regex NearlyNumber();
}
