using System.Globalization;
using System.Numerics;

namespace RobustRegression.Workbench;

/// <summary>Makes a column from .NET values, which keep their types.</summary>
internal static class ObjectColumn
{
    public static Column Of(string name, List<object?> items, ReadOptions options, ReadingNotes notes)
    {
        var missing = new MissingCodes(options.MissingValues);
        List<object?> values = items.ConvertAll(item => Present(Unwrap(item), missing));
        List<object> present = [.. values.OfType<object>()];
        if (present.TrueForAll(IsNumber))
        {
            return new Column(name, [.. values.Select(ToNumber)]);
        }

        string?[] cells = [.. values.Select(ValueText.Of)];
        if (present.TrueForAll(value => value is Enum or char or Guid))
        {
            return new Column(name, cells);
        }

        var stored = new StoredText(options, ',', notes);
        string?[] texts = [.. values.Select((value, row) => IsText(value) ? cells[row] : null)];
        return Array.Exists(texts, text => text is not null)
            ? stored.InVariable(new RawColumn(name, cells), texts)
            : stored.Guess(new RawColumn(name, cells), texts);
    }

    /// <summary>Whether a value belongs in one cell, unlike a row or a collection.</summary>
    public static bool IsScalar(object? value) =>
        Unwrap(value) is null or string or char or Enum or Guid || !IsText(Unwrap(value));

    // Whatever is no number, date or boolean, such as a case of an F# union, is known by its text.
    private static bool IsText(object? value) =>
        value is not (null or bool or DateTime or DateTimeOffset or DateOnly) && !IsNumber(value);

    // Null for NaN, blank text and what the user listed.
    private static object? Present(object? value, MissingCodes missing)
    {
        bool isMissing = value switch
        {
            null or double.NaN or float.NaN => true,
            string text when CellText.Trim(text).IsEmpty => true,
            _ when missing.IsEmpty => false,
            _ => missing.HasText(ValueText.Of(value)) || (IsNumber(value) && missing.HasValue(ToNumber(value))),
        };
        return isMissing ? null : value;
    }

    private static bool IsNumber(object value) =>
        value
            is double
                or float
                or Half
                or decimal
                or int
                or long
                or short
                or sbyte
                or uint
                or ulong
                or ushort
                or byte
                or nint
                or nuint
                or Int128
                or UInt128
                or BigInteger
                or TimeSpan
                or TimeOnly;

    // A float is widened by its shortest decimal form, so that 3.83f becomes 3.83 and not 3.8299999237.
    private static double ToNumber(object? value) =>
        value switch
        {
            null => double.NaN,
            double number => number,
            int whole => whole,
            TimeOnly time => time.ToTimeSpan().TotalDays,
            _ => double.Parse(ValueText.Of(value) ?? "", CultureInfo.InvariantCulture),
        };

    // F# options, by name, since the host may have loaded another copy of FSharp.Core.
    private static object? Unwrap(object? value)
    {
        if (value is null or DBNull or double or string || !value.GetType().IsGenericType)
        {
            return value is DBNull ? null : value;
        }

        Type type = value.GetType();
        bool isNone = type.Name == "FSharpValueOption`1" && type.GetProperty("IsNone")?.GetValue(value) is true;
        return isNone ? null
            : type.Name is "FSharpOption`1" or "FSharpValueOption`1" ? type.GetProperty("Value")?.GetValue(value)
            : value;
    }
}
