using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>Knows the labels of rows that sum up others.</summary>
internal static partial class TotalLabels
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private const string Totals =
        "(?:grand |sub)?totals?|sum|summe|gesamt|gesamtsumme|insgesamt|totale|totaal|totalt|итого|всего|jumlah|toplam|"
        + "razem|celkem|รวม|รวมทั้งหมด|รวมทั้งสิ้น|ยอดรวม|合計|合计|总计|總計|総計|합계";

    /// <summary>A label that can hardly be anything else.</summary>
    [GeneratedRegex("^(?:" + Totals + @"|average|mean)\s*(?::|\(.*\)|\*+)?\z", AnyCase)]
    public static partial Regex Sure();

    /// <summary>A label such as "Total, 30 towns" or "All", which could also be a name.</summary>
    [GeneratedRegex(@"\b(?:" + Totals + @"|all|overall|world)\b|^รวม|รวม\z|[合总總総][計计]", AnyCase)]
    public static partial Regex Likely();

    [GeneratedRegex(@"^(?:sd|se|std\.?(?: ?dev\.?)?|stdev|median|min|max|count|n)\s*:?\z", AnyCase)]
    public static partial Regex Statistic();

    [GeneratedRegex(@"(?:^| |sub)total\z|^(?:" + Totals + @")(?<!sum)\z", AnyCase)]
    public static partial Regex Subtotal();
}
