using System.Globalization;

namespace RobustRegression.Workbench;

/// <summary>Writes a typed value as text that reads back the same in every culture.</summary>
internal static class ValueText
{
    public static string? Of(object? value) =>
        value switch
        {
            null or DBNull => null,
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture),
            DateTimeOffset moment => Of(moment.UtcDateTime),
            DateOnly date => Of(date.ToDateTime(TimeOnly.MinValue)),
            TimeSpan span => Of(span.TotalDays),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => CellText.Clean(value.ToString()),
        };
}
