using System.Data;
using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;
using Microsoft.FSharp.Core;

namespace RobustRegression.Workbench.Tests;

public class ObjectReadingTests
{
    private static readonly double[] X = [3.83, 2, -1];
    private static readonly double[] Y = [1, double.NaN, 5];

    private static readonly Dictionary<string, (Func<object> Create, string First, string Second)> Sources = new()
    {
        ["data frame"] = (
            () =>
                new DataFrame(
                    new SingleDataFrameColumn("x", [3.83f, 2, -1]),
                    new Int32DataFrameColumn("y", new int?[] { 1, null, 5 })
                ),
            "x",
            "y"
        ),
        ["data table"] = (MakeDataTable, "x", "y"),
        ["records"] = (() => new[] { new Row(3.83m, 1), new Row(2, null), new Row(-1, 5) }, "x", "y"),
        ["anonymous objects"] = (() => X.Zip(Y, (x, y) => new { x, y }), "x", "y"),
        ["F# options"] = (
            () =>
                X.Zip(Y, (x, y) =>
                    new { x, y = double.IsNaN(y) ? FSharpOption<double>.None : FSharpOption<double>.Some(y) }
                ),
            "x",
            "y"
        ),
        ["value tuples"] = (() => X.Zip(Y).ToList(), "Item1", "Item2"),
        ["reference tuples"] = (() => X.Zip(Y, Tuple.Create), "Item1", "Item2"),
        ["dictionary of columns"] = (
            () =>
                new Dictionary<string, System.Collections.IEnumerable> { ["x"] = X, ["y"] = new[] { "1", "NA", "5" } },
            "x",
            "y"
        ),
        ["object of columns"] = (() => new { x = X, y = Y.ToList() }, "x", "y"),
        ["dictionaries as rows"] = (
            () => X.Zip(Y, (x, y) => new Dictionary<string, object> { ["x"] = x, ["y"] = y }),
            "x",
            "y"
        ),
        ["matrix"] = (() => Matrix<double>.Build.DenseOfColumnArrays(X, Y), "V1", "V2"),
        ["2-D array"] = (() => Matrix<double>.Build.DenseOfColumnArrays(X, Y).ToArray(), "V1", "V2"),
        ["jagged array"] = (() => Matrix<double>.Build.DenseOfColumnArrays(X, Y).ToRowArrays(), "V1", "V2"),
        ["text"] = (() => "x,y\n3.83,1\n2,\n-1,5", "x", "y"),
    };

    public static TheoryData<string> Kinds => [.. Sources.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_shape_gives_the_same_columns(string kind)
    {
        Table table = Tables.From(Sources[kind].Create());

        Assert.Equal(2, table.Columns.Count);
        Assert.Equal(X, table[Sources[kind].First].Numbers);
        Assert.Equal(Y, table[Sources[kind].Second].Numbers);
    }

    [Fact]
    public void Dates_booleans_and_enums_keep_their_kind()
    {
        Table table = Tables.From(
            Enumerable
                .Range(1, 3)
                .Select(i => new
                {
                    Day = new DateOnly(1970, 1, 1 + i),
                    Flag = i > 1,
                    Weekday = (DayOfWeek)i,
                    Name = $"n{i}",
                })
        );

        Assert.Equal(
            [ColumnKind.Date, ColumnKind.Boolean, ColumnKind.Text, ColumnKind.Text],
            table.Columns.Select(column => column.Kind)
        );
        Assert.Equal([1, 2, 3], table["Day"].Numbers);
    }

    [Fact]
    public void What_is_no_table_is_refused()
    {
        object[] sources =
        [
            42,
            X,
            new List<Row>(),
            new Dictionary<string, double[]> { ["x"] = X, ["y"] = [1] },
            new[] { X, [1] },
            new object(),
        ];

        Assert.All(sources, source => Assert.Throws<RegressionException>(() => Tables.From(source)));
    }

    [Fact]
    public void An_endless_sequence_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        IEnumerable<Row> endless = Enumerable
            .InfiniteSequence(0, 1)
            .Select(i =>
            {
                if (i == 1_000)
                {
                    cancellation.Cancel();
                }

                return new Row(i, i);
            });

        Assert.Throws<OperationCanceledException>(() =>
            Tables.From(endless, new ReadOptions { CancellationToken = cancellation.Token })
        );
    }

    [Fact]
    public void Every_built_in_data_set_has_a_description_and_a_source() =>
        Assert.All(DataSets.Names.Select(DataSets.Load), table =>
            Assert.True(table is { Description.Length: > 40, Source.Length: > 40, RowCount: > 10 })
        );

    private static DataTable MakeDataTable()
    {
        var table = new DataTable { Columns = { { "x", typeof(double) }, { "y", typeof(int) } } };
        table.Rows.Add(3.83, 1);
        table.Rows.Add(2, DBNull.Value);
        table.Rows.Add(-1, 5);
        return table;
    }

    private sealed record Row(decimal X, int? Y);
}
