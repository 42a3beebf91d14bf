namespace RobustRegression.Workbench;

/// <summary>One line of a file or row of a sheet, with null for an empty cell.</summary>
internal sealed record RawRow(int Line, string?[] Cells)
{
    /// <summary>In a sheet: the cells that are text, as opposed to true numbers or dates; null for the others.</summary>
    public string?[] Typed { get; init; } = [];

    /// <summary>In a text file: whether the first cell was in quotes.</summary>
    public bool StartsQuoted { get; init; }

    /// <summary>In a text file: whether a number after the first cell was in quotes.</summary>
    public bool QuotesNumbers { get; init; }

    public int Filled => Cells.Count(cell => cell is not null);

    /// <summary>The first cell that is not empty.</summary>
    public string Label => Array.Find(Cells, cell => cell is not null) ?? "";

    public string? this[int column] => column < Cells.Length ? Cells[column] : null;
}
