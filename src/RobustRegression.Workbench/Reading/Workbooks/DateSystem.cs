namespace RobustRegression.Workbench;

/// <summary>How a workbook counts days.</summary>
/// <param name="From1904">Whether day 0 is 1904-01-01. Otherwise day 61 is 1900-03-01.</param>
/// <param name="Has1900LeapDay">Whether day 60 is 1900-02-29, as Excel holds, which moves the days before it.</param>
internal sealed record DateSystem(bool From1904, bool Has1900LeapDay = true)
{
    private const double DaysTo1904 = 1_462;
    private const double LeapDay = 60;

    // A larger number in a time's format is a timestamp whose date is not shown.
    private const double LongestTime = 366;

    private static readonly DateTime Origin = new(1899, 12, 30);

    /// <summary>A date, or else the number itself, which for a duration counts days.</summary>
    public object ValueOf(double serial, FormatKind format)
    {
        if (format == FormatKind.Number || IsDuration(serial, format))
        {
            return serial;
        }

        double days =
            From1904 ? serial + DaysTo1904
            : Has1900LeapDay && serial is >= 0 and < LeapDay ? serial + 1
            : serial;
        bool isInCalendar = days > new DateTime(100, 1, 1).ToOADate() && days < DateTime.MaxValue.ToOADate();
        return isInCalendar ? DateTime.FromOADate(days) : serial;
    }

    /// <summary>The same for a cell that comes as a date, which may stand for a time since day 0.</summary>
    public object ValueOf(DateTime date, FormatKind format)
    {
        double days = (date - Origin).TotalDays;
        double serial =
            From1904 && days > LongestTime ? days - DaysTo1904
            : Has1900LeapDay && days is >= 1 and < LeapDay + 1 ? days - 1
            : days;
        return IsDuration(serial, format) ? serial : date;
    }

    private static bool IsDuration(double serial, FormatKind format) =>
        format == FormatKind.Elapsed || (format == FormatKind.Time && Math.Abs(serial) < LongestTime);
}
