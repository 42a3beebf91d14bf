namespace RobustRegression.Workbench;

/// <summary>The options that change how data is read.</summary>
internal static class ReadingOptions
{
    public static Option Sheet { get; } =
        new("--sheet", "NAME", "A workbook's sheet, by name or number; by default, the first that holds a table.");

    public static Option Encoding { get; } =
        new("--encoding", "NAME", "A text file's encoding, such as windows-874 for Thai.")
        {
            Choices = ["utf-8", "windows-1252", "windows-874"],
        };

    public static Option Separator { get; } =
        new("--separator", "NAME", "What separates cells: comma, semicolon, tab, space, or one character.")
        {
            Choices = ["comma", "semicolon", "tab", "space"],
        };

    public static Option Decimal { get; } =
        new("--decimal", "MARK", "The decimal mark: point or comma.")
        {
            Choices = ["point", "comma"],
        };

    public static Option DateOrder { get; } =
        new("--date-order", "ORDER", "How to read 01/02/2024: dmy or mdy.")
        {
            Choices = ["dmy", "mdy"],
        };

    public static Option HeaderRow { get; } =
        new("--header-row", "N", "The line that holds the column names; 0 if there is none.");

    public static Option Missing { get; } =
        new("--missing", "A,B", "More spellings of a missing value, such as -999.") { Setting = Settings.MissingValues };

    public static IReadOnlyList<Option> All { get; } =
    [Sheet, Encoding, Separator, Decimal, DateOrder, HeaderRow, Missing];
}
