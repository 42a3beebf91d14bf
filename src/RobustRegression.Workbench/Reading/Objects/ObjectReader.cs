using System.Collections;
using System.Data;
using System.Reflection;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression.Workbench;

/// <summary>Reads the shapes in which .NET programs hold tables.</summary>
internal sealed class ObjectReader(string name, ReadOptions options)
{
    public const int MostRows = 50_000_000;

    private readonly ReadingNotes notes = new(options.Word);

    public Table Read(object source)
    {
        try
        {
            List<Column> columns = [.. ColumnsOf(source)];
            return columns is [] or [{ Length: 0 }, ..]
                ? throw new RegressionException($"{Phrase.Quote(name)} has no rows or no columns. Fill it first.")
                : new Table(columns) { Name = name, Notes = notes.ToList() };
        }
        catch (TargetInvocationException error)
        {
            throw new RegressionException(
                $"A property of {Phrase.Quote(name)} failed: "
                    + $"{error.InnerException?.Message} Select only the plain values.",
                error
            );
        }
    }

    private static string Numbered(int index) => $"V{index + 1}";

    private static bool IsCollection(object? value) => value is IEnumerable and not string;

    private static object? Property(object owner, string property) =>
        owner.GetType().GetProperty(property)?.GetValue(owner);

    // An entry of any kind of dictionary, or a (name, values) pair.
    private static (string Name, object? Value)? AsEntry(object? item) =>
        item switch
        {
            DictionaryEntry entry => (ValueText.Of(entry.Key) ?? "", entry.Value),
            ITuple and [string key, var values] when IsCollection(values) => (key, values),
            not null when item.GetType().Name == "KeyValuePair`2" => (
                ValueText.Of(Property(item, "Key")) ?? "",
                Property(item, "Value")
            ),
            _ => null,
        };

    private static List<(string Name, Func<object, object?> Read)> MembersOf(Type type) =>
        [
            .. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property =>
                    property.CanRead && property.GetIndexParameters().Length == 0 && !property.PropertyType.IsByRefLike
                )
                .Select(property => (property.Name, (Func<object, object?>)property.GetValue)),
            .. type.GetFields(BindingFlags.Public | BindingFlags.Instance)
                .Where(field => !field.Name.EndsWith('@'))
                .Select(field => (field.Name, (Func<object, object?>)field.GetValue)),
        ];

    private IEnumerable<Column> ColumnsOf(object source)
    {
        switch (source)
        {
            case Matrix<double> matrix:
                TableAssembler.RequireWidth(matrix.ColumnCount);
                Limits.RequireMemory(
                    8.0 * matrix.RowCount * matrix.ColumnCount,
                    "A dense copy of the matrix",
                    "Use fewer rows or columns."
                );
                return matrix.ToColumnArrays().Select((values, j) => new Column(Numbered(j), values));
            case Matrix<float> matrix:
                return ColumnsOf(matrix.ToArray());
            case Array { Rank: 2 } array:
                TableAssembler.RequireWidth(array.GetLength(1));
                return Enumerable
                    .Range(0, array.GetLength(1))
                    .Select(j =>
                        ToColumn(
                            Numbered(j),
                            Enumerable
                                .Range(array.GetLowerBound(0), array.GetLength(0))
                                .Select(i => array.GetValue(i, j + array.GetLowerBound(1)))
                        )
                    );
            case DataView view:
                return ColumnsOf(view.ToTable());
            case DataTable table:
                List<DataRow> rows = [.. table.Rows.Cast<DataRow>().Where(row => row.RowState != DataRowState.Deleted)];
                return table
                    .Columns.Cast<DataColumn>()
                    .Select(column => ToColumn(column.ColumnName, rows.Select(row => row[column])));

            // By name, so that users can bring any version of Microsoft.Data.Analysis, and we depend on none.
            case var _
                when source.GetType().FullName == "Microsoft.Data.Analysis.DataFrame"
                    && Property(source, "Columns") is IEnumerable columns:
                return columns
                    .Cast<IEnumerable>()
                    .Select(column => ToColumn(Property(column, "Name") as string ?? "", column));
            case IEnumerable sequence:
                return FromItems(Bounded(sequence));
            default:
                List<(string Name, object? Value)> members = ObjectColumn.IsScalar(source)
                    ? []
                    : MembersOf(source.GetType()).ConvertAll(member => (member.Name, member.Read(source)));
                return members.Count > 0 && members.TrueForAll(member => IsCollection(member.Value))
                    ? FromEntries(members)
                    : throw NoTable(source.GetType().Name);
        }
    }

    private IEnumerable<Column> FromItems(List<object?> items)
    {
        if (items.Count > 0 && items.TrueForAll(item => AsEntry(item) is { } entry && IsCollection(entry.Value)))
        {
            return FromEntries([.. items.Select(AsEntry).OfType<(string, object?)>()]);
        }

        if (items.Count > 0 && items.TrueForAll(ObjectColumn.IsScalar))
        {
            throw NoTable("single list of values");
        }

        // Rows may be records, tuples, dictionaries or arrays. A field that a row lacks is missing there.
        Dictionary<Type, List<(string Name, Func<object, object?> Read)>> members = [];
        OrderedDictionary<string, object?[]> columns = [];
        for (int i = 0; i < items.Count; i++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            foreach ((string field, object? value) in FieldsOf(items[i], members))
            {
                if (!columns.TryGetValue(field, out object?[]? column))
                {
                    TableAssembler.RequireWidth(columns.Count + 1);
                    Limits.RequireMemory(
                        40.0 * items.Count * (columns.Count + 1),
                        Phrase.Quote(name),
                        "Select fewer rows or fields."
                    );
                    columns[field] = column = new object?[items.Count];
                }

                column[i] = value;
            }
        }

        RequireEqualLengths(items);
        List<string> nested =
        [
            .. columns.Where(column => Array.Exists(column.Value, IsCollection)).Select(column => column.Key),
        ];
        nested.ForEach(field => notes.AddIf(true, "collections, which are left out,", field));
        return columns.ExceptBy(nested, column => column.Key).Select(column => ToColumn(column.Key, column.Value));
    }

    private IEnumerable<(string Name, object? Value)> FieldsOf(
        object? row,
        Dictionary<Type, List<(string Name, Func<object, object?> Read)>> members
    )
    {
        switch (row)
        {
            case null:
                return [];
            case ITuple tuple:
                return Enumerable.Range(0, tuple.Length).Select(j => ($"Item{j + 1}", tuple[j]));
            case DataRow record:
                return record
                    .Table.Columns.Cast<DataColumn>()
                    .Select(column => (column.ColumnName, (object?)record[column]));
            case IEnumerable cells and not string:
                return Bounded(cells).Select((cell, j) => AsEntry(cell) ?? (Numbered(j), cell));
            default:
                Type type = row.GetType();
                return (members.TryGetValue(type, out var known) ? known : members[type] = MembersOf(type)).Select(
                    member => (member.Name, member.Read(row))
                );
        }
    }

    private void RequireEqualLengths(List<object?> items)
    {
        int odd = items.FindIndex(item => item is IList row && items[0] is IList first && row.Count != first.Count);
        if (odd >= 0)
        {
            throw new RegressionException(
                $"Row {odd + 1} of {Phrase.Quote(name)} differs in length from row 1. Give every row the same length."
            );
        }
    }

    private IEnumerable<Column> FromEntries(List<(string Name, object? Value)> entries) =>
        entries.Select(entry => ToColumn(entry.Name, entry.Value as IEnumerable ?? Array.Empty<object>()));

    private Column ToColumn(string column, IEnumerable values) =>
        values is ICollection<double> numbers && options.MissingValues.Count == 0
            ? Column.FromNumbers(column, numbers)
            : ObjectColumn.Of(column, Bounded(values), options, notes);

    // A sequence may be endless.
    private List<object?> Bounded(IEnumerable sequence)
    {
        List<object?> items = [];
        foreach (object? item in sequence)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            items.Add(item);
            if (items.Count > MostRows)
            {
                throw new RegressionException(
                    $"{Phrase.Quote(name)} has more than {Phrase.Whole(MostRows)} items, or no end. Take a part of it."
                );
            }
        }

        return items;
    }

    private RegressionException NoTable(string kind) =>
        new(
            $"{Phrase.Quote(name)} is a {kind}, not a table. Use a DataFrame, a DataTable, "
                + "a sequence of records or tuples, a dictionary of columns or a matrix."
        );
}
