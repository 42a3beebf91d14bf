using System.Globalization;

namespace RobustRegression;

/// <summary>Recognises numbers that may have been computed in single precision, as a DataFrame's are.</summary>
internal static class SinglePrecision
{
    /// <summary>The relative gap between neighbouring single-precision numbers, at its widest.</summary>
    public const double Epsilon = 1.0 / (1 << 23);

    private const double LargestExactWhole = 1 << 24;

    /// <summary>Whether each value spells a single-precision number, and not all are whole ones that it holds exactly.</summary>
    public static bool MayHaveRounded(double[] values) =>
        Array.Exists(values, value => !double.IsInteger(value) || Math.Abs(value) > LargestExactWhole)
        && Array.TrueForAll(values, IsSpelling);

    // The nearest single, written with as many digits as the value has, is the value again.
    private static bool IsSpelling(double value)
    {
        string mantissa = value.ToString("R", CultureInfo.InvariantCulture).Split('E')[0];
        int digits = Math.Max(1, string.Concat(mantissa.Where(char.IsAsciiDigit)).Trim('0').Length);
        string nearest = ((double)(float)value).ToString($"G{digits}", CultureInfo.InvariantCulture);
        string shortest = ((float)value).ToString(CultureInfo.InvariantCulture);
        return double.Parse(nearest, CultureInfo.InvariantCulture) == value
            || double.Parse(shortest, CultureInfo.InvariantCulture) == value;
    }
}
