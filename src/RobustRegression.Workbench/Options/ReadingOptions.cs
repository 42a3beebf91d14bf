namespace RobustRegression.Workbench;

/// <summary>The options that change how data is read.</summary>
internal static class ReadingOptions
{
    private static readonly OrderedDictionary<string, char> Separators = new()
    {
        ["comma"] = ',',
        ["semicolon"] = ';',
        ["tab"] = '\t',
        ["space"] = ' ',
    };

    private static readonly OrderedDictionary<string, char> Marks = new() { ["point"] = '.', ["comma"] = ',' };

    private static readonly OrderedDictionary<string, DateOrder> Orders = new()
    {
        ["dmy"] = DateOrder.DayFirst,
        ["mdy"] = DateOrder.MonthFirst,
    };

    private static readonly Option Sheet = new(
        "--sheet",
        "NAME",
        "A workbook's sheet, by name or number; by default, the first that holds a table."
    )
    {
        Setting = ReadSettings.Sheet,
    };

    private static readonly Option Encoding = new(
        "--encoding",
        "NAME",
        "A text file's encoding, such as windows-874 for Thai."
    )
    {
        Choices = ["utf-8", "windows-1252", "windows-874"],
        Setting = ReadSettings.Encoding,
    };

    private static readonly Option Separator = new(
        "--separator",
        "NAME",
        "What separates cells: comma, semicolon, tab, space, or one character."
    )
    {
        Choices = Separators.Keys,
        Setting = ReadSettings.Separator,
    };

    private static readonly Option Decimal = new("--decimal", "MARK", "The decimal mark: point or comma.")
    {
        Choices = Marks.Keys,
        Setting = ReadSettings.DecimalMark,
    };

    private static readonly Option Order = new("--date-order", "ORDER", "How to read 01/02/2024: dmy or mdy.")
    {
        Choices = Orders.Keys,
        Setting = ReadSettings.DateOrder,
    };

    private static readonly Option HeaderRow = new(
        "--header-row",
        "N",
        "The line that holds the column names; 0 if there is none."
    )
    {
        Setting = ReadSettings.HeaderRow,
    };

    private static readonly Option Missing = new("--missing", "A,B", "More spellings of a missing value, such as -999.")
    {
        Setting = Settings.MissingValues,
    };

    private static readonly Option Keep = new(
        "--keep",
        "A,B",
        "Spellings such as NA that are categories, not missing values."
    )
    {
        Setting = ReadSettings.KeptValues,
    };

    public static IReadOnlyList<Option> All { get; } =
    [Sheet, Encoding, Separator, Decimal, Order, HeaderRow, Missing, Keep];

    public static ReadOptions From(Arguments arguments)
    {
        char? Character(Option option, OrderedDictionary<string, char> named) =>
            arguments.Text(option) is [char only] ? only
            : arguments.Text(option) == @"\t" ? '\t'
            : arguments.Choice(option) is { } name ? named[name]
            : null;

        return new ReadOptions
        {
            Sheet = arguments.Text(Sheet),
            Encoding = arguments.Text(Encoding),
            Separator = Character(Separator, Separators),
            DecimalMark = Character(Decimal, Marks),
            DateOrder = arguments.Choice(Order) is { } order ? Orders[order] : null,
            HeaderRow = arguments.Whole(HeaderRow),
            MissingValues = arguments.List(Missing) ?? [],
            KeptValues = arguments.List(Keep) ?? [],
            Threads = arguments.Whole(DataOptions.Threads),
            Word = arguments.Usage.Word,
        };
    }
}
