namespace RobustRegression;

/// <summary>A formula bound to a table and expanded into terms.</summary>
internal sealed class Formula
{
    // Text that differs in nearly every row names the rows; as a factor it would fit each row by itself.
    private const double IdentifierShare = 0.9;

    private readonly Table table;
    private readonly IReadOnlyDictionary<string, string> reserved;
    private List<Column>? otherColumns;

    /// <param name="text">The formula as typed.</param>
    /// <param name="table">The table whose columns it names.</param>
    /// <param name="reserved">Columns that the dot leaves out, each with the reason.</param>
    public Formula(string text, Table table, IReadOnlyDictionary<string, string> reserved)
    {
        this.table = table;
        this.reserved = reserved;
        (Response, Expression predictors) = FormulaParser.Parse(text, table);
        if (!Response.Columns.Any())
        {
            throw new RegressionException(
                $"The response {Phrase.Quote(Response.ToString())} names no column. Put one before the ~."
            );
        }

        var expander = new TermExpander(() =>
            otherColumns ??= [.. table.Columns.Except(Response.Columns).Where(JoinsDot)]
        );
        Terms = expander.Expand(predictors);
        Variables = expander.Variables;
        HasIntercept = expander.HasIntercept;
        Warnings = expander.Warnings;
        string response = Response.ToString();
        if (Terms.RemoveAll(term => term.Variables is [int only] && Variables[only].ToString() == response) > 0)
        {
            Warnings.Add(
                $"The response {response} was also among the predictors and is left out there. "
                    + "Remove it from the right side."
            );
        }
    }

    public Expression Response { get; }

    public List<Expression> Variables { get; }

    public List<Term> Terms { get; }

    public bool HasIntercept { get; }

    public List<string> Warnings { get; }

    public List<string> Notes { get; } = [];

    /// <summary>The first column that the dot left out because it names the rows.</summary>
    public Column? Identifier { get; private set; }

    /// <summary>The columns that the terms use; one that was only subtracted is not among them.</summary>
    public IEnumerable<Column> PredictorColumns =>
        Terms.SelectMany(term => term.Variables).SelectMany(position => Variables[position].Columns).Distinct();

    private bool JoinsDot(Column column)
    {
        string? reason = reserved.GetValueOrDefault(column.Name);
        if (reason is null && (column.Name == table.RowNameColumn || NamesRows(column)))
        {
            bool isSparse = 2 * column.MissingCount > column.Length;
            reason = isSparse ? "it holds only a few remarks" : "it only identifies the rows";
            Identifier ??= isSparse ? null : column;
        }
        else if (reason is null && column.Length > 0 && column.IsEmpty)
        {
            reason = "it is empty";
        }

        if (reason is not null)
        {
            Notes.Add($"The dot in the formula leaves out {Phrase.Quote(column.Name)}: {reason}.");
        }

        return reason is null;
    }

    private static bool NamesRows(Column column)
    {
        if (column.Kind != ColumnKind.Text || column.Fault is not null)
        {
            return false;
        }

        List<string> present = [.. Enumerable.Range(0, column.Length).Select(column.TextAt).OfType<string>()];
        return present.Count > 0 && present.Distinct().Count() >= IdentifierShare * present.Count;
    }
}
