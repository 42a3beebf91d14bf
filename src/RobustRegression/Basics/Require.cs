namespace RobustRegression;

/// <summary>Checks of settings, with errors that state the value and the allowed range.</summary>
internal static class Require
{
    public static double Positive(double value, string setting) =>
        value > 0 && double.IsFinite(value) ? value : throw OutOfRange(value, setting, "a number above 0");

    public static double NotNegative(double value, string setting) =>
        value >= 0 && double.IsFinite(value) ? value : throw OutOfRange(value, setting, "0 or more");

    public static double StrictlyBetween(double value, double low, double high, string setting) =>
        value > low && value < high
            ? value
            : throw OutOfRange(value, setting, $"strictly between {Phrase.Number(low)} and {Phrase.Number(high)}");

    public static int InRange(int value, int low, int high, string setting) =>
        value >= low && value <= high
            ? value
            : throw OutOfRange(value, setting, $"from {Phrase.Whole(low)} to {Phrase.Whole(high)}");

    private static RegressionException OutOfRange(double value, string setting, string allowed) =>
        new($"{setting} is {Phrase.Number(value, 10)}, but it must be {allowed}.");
}
