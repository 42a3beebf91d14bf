namespace RobustRegression.Workbench;

/// <summary>What a column's cells showed when they were read.</summary>
/// <param name="Options">What the user settled.</param>
/// <param name="Separator">The file's separator.</param>
internal sealed record ColumnReading(ReadOptions Options, char Separator) : ColumnOrigin
{
    /// <summary>The cells as written, unless the column is long and can mean only one thing.</summary>
    public string?[]? Cells { get; init; }

    /// <summary>The decimal mark that the file as a whole proves, if any.</summary>
    public char? FileMark { get; init; }

    /// <summary>The decimal mark of the column's numbers, if they or their file showed one.</summary>
    public char? Mark { get; init; }

    /// <summary>Which of the point and the comma occur in the numbers, in either role.</summary>
    public string MarksShown { get; init; } = "";

    public string Unit { get; init; } = "";

    public DateOrder? Order { get; init; }

    /// <summary>Whether another table's conventions could give the cells other values.</summary>
    public bool IsGuess { get; init; }

    public static ColumnReading? Of(Column? column) => column?.Origin as ColumnReading;

    public override Column ReadLike(Column fresh, Column fitted, CancellationToken cancellation) =>
        new NewColumn(fresh, fitted, cancellation).Read();
}
