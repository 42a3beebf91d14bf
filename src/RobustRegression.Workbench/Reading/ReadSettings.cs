namespace RobustRegression.Workbench;

/// <summary>The settings of <see cref="ReadOptions"/> that messages name.</summary>
internal static class ReadSettings
{
    public static Setting Sheet { get; } = new("ReadOptions.Sheet");

    public static Setting Encoding { get; } = new("ReadOptions.Encoding");

    public static Setting Separator { get; } = new("ReadOptions.Separator");

    public static Setting DecimalMark { get; } = new("ReadOptions.DecimalMark");

    public static Setting DateOrder { get; } = new("ReadOptions.DateOrder");

    public static Setting HeaderRow { get; } = new("ReadOptions.HeaderRow");

    public static Setting KeptValues { get; } = new("ReadOptions.KeptValues");

    public static Remedy Point { get; } = new(DecimalMark, "point", "'.'");

    public static Remedy Comma { get; } = new(DecimalMark, "comma", "','");

    public static Remedy DayFirst { get; } = new(DateOrder, "dmy", "DateOrder.DayFirst");

    public static Remedy MonthFirst { get; } = new(DateOrder, "mdy", "DateOrder.MonthFirst");

    public static Remedy KeepNA { get; } = new(KeptValues, "NA", "[\"NA\"]");
}
