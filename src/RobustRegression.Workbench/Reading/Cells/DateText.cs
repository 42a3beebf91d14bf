using System.Globalization;
using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>A date as people write it, in days since 1970, read in each order. NaN marks an order that does not fit.</summary>
internal readonly partial record struct DateText(double DayFirst, double MonthFirst)
{
    private const int LongestDate = 60;

    private static readonly string[] YearFirst = ["yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyy-MM", "MM/yyyy"];

    private static readonly string[] WithMonthName =
    [
        .. from month in new[] { "MMM", "MMMM" }
        from form in new[]
        {
            "d # yyyy",
            "d-#-yyyy",
            "d-#-yy",
            "d/#/yyyy",
            "d # yy",
            "# d, yyyy",
            "# d yyyy",
            "# yyyy",
            "dddd, # d, yyyy",
            "dddd, d # yyyy",
            "ddMMMyyyy",
            "#-yy",
            "#-yyyy",
        }
        select form.Replace("#", month, StringComparison.Ordinal),
    ];

    // Dates with dots always put the day first.
    private static readonly string[] DayFirstForms = ["d/M/yyyy", "d-M-yyyy", "d/M/yy", "d-M-yy"];
    private static readonly string[] MonthFirstForms = ["M/d/yyyy", "M-d-yyyy", "M/d/yy", "M-d-yy"];
    private static readonly string[] CertainForms = [.. YearFirst, "d.M.yyyy", "dd.MM.yy", .. WithMonthName];

    public DateOrder? ProvenOrder =>
        double.IsNaN(MonthFirst) ? DateOrder.DayFirst
        : double.IsNaN(DayFirst) ? DateOrder.MonthFirst
        : null;

    public bool IsAmbiguous => ProvenOrder is null && DayFirst != MonthFirst;

    public static DateText? Read(string text)
    {
        if (text.Length is < 6 or > LongestDate || text.Count(char.IsAsciiDigit) < 2)
        {
            return null;
        }

        Match time = TimeOfDay().Match(text);
        string date = BuddhistYear()
            .Replace(time.Success ? text[..time.Index] : text, year =>
                Numerals.Whole(int.Parse(year.Value, CultureInfo.InvariantCulture) - 543)
            );
        double fraction = time.Success ? FractionOfDay(time.Groups["time"].Value) : 0;
        double certain = Days(date, CertainForms) + fraction;
        DateText result = double.IsNaN(certain)
            ? new DateText(Days(date, DayFirstForms) + fraction, Days(date, MonthFirstForms) + fraction)
            : new DateText(certain, certain);
        return double.IsNaN(result.DayFirst) && double.IsNaN(result.MonthFirst) ? null : result;
    }

    public static bool HasShortYear(string text) => !FullYear().IsMatch(TimeOfDay().Replace(text, ""));

    public static bool HasBuddhistYear(string text) => BuddhistYear().IsMatch(TimeOfDay().Replace(text, ""));

    public double Value(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    private static double Days(string text, string[] forms) =>
        DateTime.TryParseExact(
            text,
            forms,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AllowInnerWhite,
            out DateTime date
        )
            ? Column.DaysSince1970(date)
            : double.NaN;

    // A time with an offset becomes UTC; the machine's own zone plays no part.
    private static double FractionOfDay(string time) =>
        DateTimeOffset.TryParse(
            "1970-01-01 " + time.Replace("UTC", "Z", StringComparison.Ordinal),
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var moment
        )
            ? Column.DaysSince1970(moment.UtcDateTime)
            : double.NaN;

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex FullYear();

    [GeneratedRegex("(?<![0-9])2[45][0-9]{2}(?=[-/.][0-9]{1,2}[-/.])|(?<=[-/.][0-9]{1,2}[-/.])2[45][0-9]{2}(?![0-9])")]
    private static partial Regex BuddhistYear();

    [GeneratedRegex(@"(?:T|,? +|(?<=[0-9]{4}):)(?<time>[0-9]{1,2}:[0-9]{2}.*)\z")]
    private static partial Regex TimeOfDay();
}
