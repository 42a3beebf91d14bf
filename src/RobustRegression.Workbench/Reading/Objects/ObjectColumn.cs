using System.Globalization;
using System.Numerics;

namespace RobustRegression.Workbench;

/// <summary>Makes a column from .NET values.</summary>
internal static class ObjectColumn
{
    public static Column Of(string name, List<object?> items, ReadOptions options, ReadingNotes notes)
    {
        List<object?> values = items.ConvertAll(Unwrap);
        List<object> present = [.. values.OfType<object>()];
        if (present.TrueForAll(IsNumber) && options.MissingValues.Count == 0)
        {
            return new Column(name, [.. values.Select(ToNumber)]);
        }

        string?[] texts = [.. values.Select(ValueText.Of)];
        if (present.TrueForAll(value => value is Enum or char))
        {
            return new Column(name, texts);
        }

        bool hasText = present.Exists(value => value is string);
        Column column = new ColumnTyper(hasText ? options : options with { DecimalMark = '.' }, ',', notes).Type(
            new RawColumn(name, texts)
        );
        notes.AddIf(
            hasText && column.Kind == ColumnKind.Number,
            "numbers stored as text, which count as numbers,",
            name
        );
        return column;
    }

    /// <summary>Whether a value belongs in one cell, unlike a row or a collection.</summary>
    public static bool IsScalar(object? value) =>
        Unwrap(value) is not { } present
        || IsNumber(present)
        || present is string or bool or char or Enum or DateTime or DateTimeOffset or DateOnly or TimeSpan or Guid;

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
                or BigInteger;

    // A float is widened by its shortest decimal form, so that 3.83f becomes 3.83 and not 3.8299999237.
    private static double ToNumber(object? value) =>
        value switch
        {
            null => double.NaN,
            double number => number,
            int whole => whole,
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
