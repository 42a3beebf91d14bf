using System.Globalization;

namespace RobustRegression.Workbench;

/// <summary>Reads a column of rows to predict once more, with all that the fitted column of its name showed.</summary>
internal sealed class NewColumn(Column fresh, Column fitted, CancellationToken cancellation)
{
    private readonly ColumnReading own = ColumnReading.Of(fresh) ?? new(ReadOptions.Default, '\t');
    private readonly ColumnReading old = ColumnReading.Of(fitted) ?? new(ReadOptions.Default, '\t');

    private IReadOnlyList<string> MissingValues => [.. own.Options.MissingValues.Union(old.Options.MissingValues)];

    public Column Read()
    {
        string?[]? cells = own.Cells ?? (fresh.Kind == ColumnKind.Text ? Texts(fresh) : null);
        if (fitted.Kind == ColumnKind.Text)
        {
            return cells is null ? LevelsByValue() : LevelsAsSpelt(cells);
        }

        Column column = cells is null ? WithoutMissingCodes() : Typed(cells);
        return (fitted.Kind, column.Kind) is (ColumnKind.Number, ColumnKind.Number) ? InFittedUnit(column) : column;
    }

    private static string?[] Texts(Column column) => [.. Enumerable.Range(0, column.Length).Select(column.TextAt)];

    private static Column Scaled(Column column, int powerOfTen)
    {
        // Moving the exponent gives the very number that 12.3% is read as, which a division may miss by a bit.
        double Scale(double value)
        {
            string[] parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
            int exponent = parts is [_, var written] ? int.Parse(written, CultureInfo.InvariantCulture) : 0;
            return double.IsFinite(value)
                ? double.Parse($"{parts[0]}e{ValueText.Of(exponent + powerOfTen)}", CultureInfo.InvariantCulture)
                : value;
        }

        return new Column(column.Name, Array.ConvertAll(column.Values, Scale));
    }

    private Column Typed(string?[] cells)
    {
        ReadOptions options = own.Options with { MissingValues = MissingValues, CancellationToken = cancellation };
        var typer = new ColumnTyper(options, own.Separator, new ReadingNotes(options.Word))
        {
            FileMark = own.FileMark,
            Fitted = fitted,
        };
        return typer.Type(new RawColumn(fresh.Name, cells));
    }

    private Column WithoutMissingCodes()
    {
        var codes = new MissingCodes(MissingValues);
        if (codes.IsEmpty || fresh.Kind != ColumnKind.Number)
        {
            return fresh;
        }

        double[] values = Array.ConvertAll(fresh.Values, value => codes.HasValue(value) ? double.NaN : value);
        var column = new Column(fresh.Name, values);
        return fresh.Origin is null ? column : column.WithOrigin(own);
    }

    // Among the fitted levels, 01 is not 1 and NA is no gap.
    private Column LevelsAsSpelt(string?[] cells)
    {
        HashSet<string?> levels = [.. Texts(fitted)];
        var codes = new MissingCodes(MissingValues);
        bool IsGap(string? cell) =>
            codes.HasText(cell)
            || (fresh.Origin is not null && CellText.IsMissing(cell) && !own.Options.KeptValues.Contains(cell));

        string?[] texts = Array.ConvertAll(cells, cell => levels.Contains(cell) || !IsGap(cell) ? cell : null);
        return new Column(fresh.Name, texts);
    }

    // True numbers have no spelling, so each stands for the one level that reads as it does.
    private Column LevelsByValue()
    {
        string? AsValue(string level) =>
            bool.TryParse(level, out bool truth) ? ValueText.Of(truth)
            : NumberText.Read(level) is { Unit: "", IsAmbiguous: false, IsFlagged: false } number
                ? Column.Format(number.Value(number.ProvenMark ?? '.'), ColumnKind.Number)
            : level;

        ILookup<string?, string> levels = Texts(fitted).OfType<string>().Distinct().ToLookup(AsValue);
        string? Level(string? value) =>
            levels[value].Count() switch
            {
                0 => value,
                1 => levels[value].First(),

                // No level has this name, so the row is refused.
                _ => string.Join(" or ", levels[value]),
            };

        return new Column(fresh.Name, Array.ConvertAll(Texts(WithoutMissingCodes()), Level));
    }

    private Column InFittedUnit(Column column)
    {
        string unit = ColumnReading.Of(column)?.Unit ?? "";
        if (unit == old.Unit || Magnitudes.Of(column.Values) is not { Largest: > 0 } sizes)
        {
            return column;
        }

        var known = Magnitudes.Of(fitted.Values);
        Column? inUnit = (old.Unit, unit) switch
        {
            ("%", "") => AsPercentages(column, sizes, known),
            ("", "%") => AsBareNumbers(column, sizes, known),
            ("", _) => UnitText.IsCurrency(unit) ? column : null,

            // After 45k, a bare 45000 is hardly in thousands.
            (_, "") => UnitText.IsCurrency(old.Unit) || sizes.Largest <= 100 * known.Largest ? column : null,
            _ => null,
        };
        return inUnit ?? InOtherUnit(column, sizes.Largest);
    }

    // After 5% to 35%, a bare 12 and a bare 0.12 both mean 12%. What 0.9 means is open.
    private Column? AsPercentages(Column column, Magnitudes sizes, Magnitudes known)
    {
        bool areTooLarge = sizes.Largest > Math.Max(1, 3 * known.Largest);
        if (fresh.Origin is null)
        {
            return areTooLarge ? null : column;
        }

        bool areFractions = sizes.Largest <= 1.25 * known.Largest && sizes.Largest / 100 < known.Least / 5;
        return areTooLarge ? Scaled(column, -2)
            : areFractions ? column
            : null;
    }

    // The fitted numbers were either fractions, or percentages without their sign.
    private static Column? AsBareNumbers(Column column, Magnitudes sizes, Magnitudes known)
    {
        const double Slack = 3;
        Column points = Scaled(column, 2);
        bool fitAsPoints = Magnitudes.Of(points.Values).LieWithin(known, Slack);
        return known.Largest <= 1 && sizes.Largest * 100 > known.Largest ? column
            : sizes.LieWithin(known, Slack) == fitAsPoints ? null
            : fitAsPoints ? points
            : column;
    }

    private Column InOtherUnit(Column column, double largest)
    {
        string?[] cells = own.Cells ?? Texts(fresh);
        int index = Array.FindIndex(column.Values, value => Math.Abs(value) == largest);
        string explanation =
            old.Unit.Length == 0
                ? "but the fitted data has no unit there. Write it as a bare number on the fitted scale."
                : $"but the fitted data is in {Phrase.Quote(old.Unit)} there. Write it with that unit or sign.";
        return new Column(fresh.Name, cells, CellTally.Fault(fresh.Name, cells[index] ?? "", index, explanation));
    }
}
