using System.Globalization;
using System.Xml;

namespace RobustRegression.Workbench;

/// <summary>Reads the cells of one xlsx sheet in a single pass. It trusts no declared size.</summary>
internal sealed class XlsxSheet(XmlPart part, XlsxWorkbook workbook, SheetCells cells)
{
    private readonly List<CellPlace> zeroFormulas = [];
    private bool hasOtherResults;

    // A row or cell that gives no place follows the one before it.
    private CellPlace place = new(-1, -1);

    public void Read()
    {
        foreach (string element in part.Elements())
        {
            if (element == "row")
            {
                ReadRow();
            }
            else if (element == "mergeCell" && part["ref"]?.Split(':') is [string first, string last])
            {
                cells.Merge(PlaceOf(first), PlaceOf(last).Row);
            }
        }

        // Libraries that cannot calculate, such as XlsxWriter, save 0 for every formula and leave the rest to Excel.
        if (workbook.AsksToRecalculate && !hasOtherResults)
        {
            zeroFormulas.ForEach(cells.MarkUncalculated);
        }
    }

    private void ReadRow()
    {
        int? number = part.Whole("r");
        place = new CellPlace(number - 1 ?? place.Row + 1, -1);
        foreach (string _ in part.Elements().Where(element => element == "c"))
        {
            CellPlace given = part["r"] is { Length: > 0 } reference
                ? PlaceOf(reference)
                : place with { Column = place.Column + 1 };
            place = number is null ? given : place with { Column = given.Column };
            ReadCell();
        }
    }

    private void ReadCell()
    {
        string? type = part["t"];
        FormatKind format = workbook.FormatOf(part.Whole("s") ?? 0);
        bool isFormula = false;
        string? stored = null;
        string? inline = null;
        foreach (string element in part.Elements())
        {
            isFormula |= element == "f";
            stored = element == "v" ? part.Text() : stored;
            inline = element == "is" ? part.RichText() : inline;
        }

        object? value = inline ?? (string.IsNullOrWhiteSpace(stored) ? null : ValueOf(stored, type, format));
        cells.Add(place, value);
        if (!isFormula)
        {
            return;
        }

        // Only text can be an empty result.
        if (inline is null && (stored is null || (stored.Length == 0 && type != "str")))
        {
            cells.MarkUncalculated(place);
        }
        else if (stored == "0" && type is null or "n")
        {
            zeroFormulas.Add(place);
        }
        else
        {
            hasOtherResults = true;
        }
    }

    private object? ValueOf(string stored, string? type, FormatKind format) =>
        type switch
        {
            "s" => workbook.SharedStrings[int.Parse(stored, CultureInfo.InvariantCulture)],
            "str" or "inlineStr" => XmlPart.Unescape(stored),
            "b" => XmlPart.IsTrue(stored),
            "e" => null,
            "d" => IsoValue(stored.Trim(), format),
            _ => NumberValue(stored, format),
        };

    private object NumberValue(string stored, FormatKind format) =>
        double.TryParse(stored, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? workbook.Dates.ValueOf(number, format)
            : stored;

    // Strict xlsx writes a date, a time or a duration in the way of ISO 8601.
    private object IsoValue(string stored, FormatKind format)
    {
        if (stored is ['P', ..] or ['-', 'P', ..])
        {
            return XmlConvert.ToTimeSpan(stored);
        }

        string time = stored.TrimStart('T');
        bool isTime = time is [_, _, ':', ..];
        const DateTimeStyles InUtc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        string moment = isTime ? $"1970-01-01T{time}" : stored;
        bool startsWithYear = moment is [_, _, _, _, '-', ..];
        if (!startsWithYear || !DateTime.TryParse(moment, CultureInfo.InvariantCulture, InUtc, out DateTime date))
        {
            return NumberValue(stored, format);
        }

        // Excel keeps milliseconds, and the digits beyond them are the rounding error of its count of days.
        date = DateTime.UnixEpoch.AddMilliseconds(Math.Round((date - DateTime.UnixEpoch).TotalMilliseconds));
        return isTime ? date - DateTime.UnixEpoch : workbook.Dates.ValueOf(date, format);
    }

    // Such as AB12. With no digits, the row is the current one.
    private CellPlace PlaceOf(string reference)
    {
        const int MostLetters = 3;
        ReadOnlySpan<char> text = reference.Replace("$", "", StringComparison.Ordinal);
        int letters = 0;
        int column = 0;
        for (; letters < Math.Min(text.Length, MostLetters) && char.IsAsciiLetter(text[letters]); letters++)
        {
            column = 26 * column + char.ToUpperInvariant(text[letters]) - 'A' + 1;
        }

        int row = letters == text.Length ? place.Row : int.Parse(text[letters..], CultureInfo.InvariantCulture) - 1;
        return letters > 0 ? new CellPlace(row, column - 1) : new CellPlace(row, place.Column + 1);
    }
}
