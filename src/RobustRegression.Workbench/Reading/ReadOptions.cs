namespace RobustRegression.Workbench;

/// <summary>The order of day and month in dates such as 01/02/2024.</summary>
public enum DateOrder
{
    /// <summary>01/02/2024 is the first of February.</summary>
    DayFirst,

    /// <summary>01/02/2024 is the second of January.</summary>
    MonthFirst,
}

/// <summary>Settles what a file leaves ambiguous. Whatever is null is detected.</summary>
public sealed record ReadOptions
{
    internal const int LastHeaderRow = TableLayout.SampleRows / 2;

    internal static ReadOptions Default { get; } = new();

    /// <summary>The name or code page of a text encoding, such as <c>windows-874</c> for Thai.</summary>
    public string? Encoding { get; init; }

    /// <summary>The name of a workbook's sheet, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The character between cells. A space stands for any run of spaces and tabs.</summary>
    public char? Separator
    {
        get;
        init =>
            field = value is null or '\t' or (>= ' ' and <= '~' and not '"')
                ? value
                : throw new RegressionException(
                    "The separator must be a tab or a plain ASCII character other than a quote."
                );
    }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? DecimalMark
    {
        get;
        init =>
            field = value is null or '.' or ','
                ? value
                : throw new RegressionException("The decimal mark must be a point or a comma.");
    }

    /// <summary>The order of day and month.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The line, or the sheet's row, that holds the column names, from 1; 0 means that there is none.</summary>
    public int? HeaderRow
    {
        get;
        init => field = value is { } row ? Require.InRange(row, 0, LastHeaderRow, "The header row") : null;
    }

    /// <summary>More spellings of a missing value, such as <c>-999</c>.</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>Spellings such as <c>NA</c> that are categories. Among numbers they are still missing.</summary>
    public IReadOnlyList<string> KeptValues { get; init; } = [];

    /// <summary>The most threads to use on a large text file; null leaves the choice to the reader.</summary>
    public int? Threads
    {
        get;
        init => field = Work.RequireThreads(value);
    }

    /// <summary>Stops the reading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>When rows to predict are read: the fitted data, whose names show their separator and header.</summary>
    internal Table? Fitted { get; init; }

    internal Wording Word { get; init; } = Remedy.InCode;

    internal Work ToWork() => new(Threads, null, CancellationToken);
}
