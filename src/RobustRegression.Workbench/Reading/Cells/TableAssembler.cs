using System.Globalization;
using System.Text.RegularExpressions;

namespace RobustRegression.Workbench;

/// <summary>Names the columns that a reader found, and makes the table.</summary>
internal static partial class TableAssembler
{
    private const string RowNames = "row.names";

    /// <summary>Distinct names for the columns; null for one that has none.</summary>
    public static string?[] Names(RawRow? header, int width, ReadingNotes notes)
    {
        RequireWidth(width);
        string?[] names =
        [
            .. Enumerable.Range(0, width).Select(j => header?[j] is { } name ? Spaces().Replace(name, " ") : null),
        ];
        HashSet<string?> all = [.. names];
        HashSet<string?> seen = [];
        for (int j = 0; j < width; j++)
        {
            if (names[j] is { } name && !seen.Add(name))
            {
                names[j] = Unused(name, all);
                notes.Add(
                    $"Column {j + 1} repeats the name {Phrase.Quote(name)}, and is called {Phrase.Quote(names[j] ?? "")}."
                );
            }
        }

        return names;
    }

    public static void RequireWidth(int width)
    {
        if (width > Limits.Columns)
        {
            throw new RegressionException(
                $"The data has {Phrase.Count(width, "column")}; the limit is {Phrase.Whole(Limits.Columns)}. "
                    + "Keep only the columns that you need."
            );
        }
    }

    /// <param name="tableName">What to call the table.</param>
    /// <param name="names">From <see cref="Names"/>.</param>
    /// <param name="create">Makes the column at a position, under a name.</param>
    /// <param name="isEmpty">Whether the column at a position has no cells.</param>
    /// <param name="notes">What was detected.</param>
    public static Table Assemble(
        string tableName,
        string?[] names,
        Func<int, string, Column> create,
        Predicate<int> isEmpty,
        ReadingNotes notes
    )
    {
        HashSet<string?> taken = [.. names];
        List<Column> columns = [];
        string? rowNames = null;
        bool hasHeader = names.Any(name => name is not null);
        foreach (int j in Enumerable.Range(0, names.Length).Where(j => names[j] is not null || !isEmpty(j)))
        {
            bool mayNameRows = hasHeader && columns.Count == 0 && names[j] is null or "Unnamed: 0";
            string number = (columns.Count + 1).ToString(CultureInfo.InvariantCulture);
            Column column = create(j, names[j] ?? Unused(mayNameRows ? RowNames : "V" + number, taken));
            if (mayNameRows && IdentifiesRows(column))
            {
                rowNames = column.Name;
                notes.Add("The first column has no name and is taken as the rows' names.");
            }

            columns.Add(column);
        }

        return columns is [] or [{ Length: 0 }, ..]
            ? throw new RegressionException(
                $"{Phrase.Quote(tableName)} has no rows of data. Check that it holds a table."
            )
            : new Table(columns)
            {
                Name = tableName,
                RowNameColumn = rowNames,
                Notes = notes.ToList(),
                Guesses = notes.Guesses,
                Warnings = [.. notes.Warnings, .. TotalsAmongData.Warnings(columns)],
            };
    }

    // Numbers may repeat, as in a joined pandas index. Text that repeats is more likely a group that lost its name.
    private static bool IdentifiesRows(Column column) =>
        column.Kind != ColumnKind.Text
        || Enumerable.Range(0, column.Length).Select(column.TextAt).Distinct().Count() == column.Length;

    private static string Unused(string name, HashSet<string?> taken) =>
        Enumerable.Range(0, taken.Count + 1).Select(copy => copy == 0 ? name : $"{name}.{copy}").First(taken.Add);

    [GeneratedRegex(@"\s*[\r\n\t\u00A0]\s*")]
    private static partial Regex Spaces();
}
