namespace RobustRegression;

internal static class NumberExtensions
{
    /// <summary>The value, or null for NaN and infinity: results say "undefined" with null.</summary>
    public static double? FiniteOrNull(this double value) => double.IsFinite(value) ? value : null;
}
