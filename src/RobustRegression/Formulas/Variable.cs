namespace RobustRegression;

/// <summary>One variable of a model, with whatever it learnt from the fitted rows, so that new rows are coded alike.</summary>
internal abstract class Variable(Expression expression)
{
    public string Name { get; } = expression.ToString();

    public Expression Expression => expression;

    /// <summary>What follows the name in each of its columns.</summary>
    public abstract IReadOnlyList<string> Suffixes { get; }

    public static Variable Learn(Expression expression, TableRows rows) =>
        expression switch
        {
            Call { Function: "poly" } call => new PolynomialVariable(call, rows),
            Call { Function: "factor" or "as.factor", Arguments: [{ Name: null } only] } => new FactorVariable(
                expression,
                only.Value,
                rows
            ),
            Call { Function: "scale", Arguments: [{ Name: null } only] } => new ScaledVariable(
                expression,
                only.Value,
                rows
            ),
            Call { Function: "factor" or "as.factor" or "scale" } call => throw new RegressionException(
                $"{call} has the wrong arguments. Write {call.Function}(x)."
            ),
            Call { Function: "I", Arguments: [{ Value: Chain { IsComparison: true } test }] } => new FactorVariable(
                expression,
                test,
                rows
            ),
            ColumnReference { Column.Fault: { } fault } => throw new RegressionException(fault),
            ColumnReference { Column.Kind: ColumnKind.Text or ColumnKind.Boolean } => new FactorVariable(
                expression,
                expression,
                rows
            ),
            _ => new NumericVariable(expression),
        };

    /// <summary>One array for each suffix.</summary>
    public abstract double[][] Columns(TableRows rows);
}

internal sealed class NumericVariable(Expression expression) : Variable(expression)
{
    public override IReadOnlyList<string> Suffixes => [""];

    public override double[][] Columns(TableRows rows) => [Evaluator.Numbers(Expression, rows)];
}
