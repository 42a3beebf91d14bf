namespace RobustRegression;

/// <summary>One variable of a model, with whatever it learnt from the fitted rows, so that new rows are coded alike.</summary>
internal abstract class Variable(Expression expression)
{
    public string Name { get; } = expression.ToString();

    public Expression Expression => expression;

    /// <summary>What follows the name in each of its columns.</summary>
    public abstract IReadOnlyList<string> Suffixes { get; }

    /// <summary>One array for each suffix.</summary>
    public abstract double[][] Columns(TableRows rows);
}

internal sealed class NumericVariable(Expression expression, TableRows fitted) : Variable(expression)
{
    private readonly Computation numbers = Evaluator.Learn(expression, fitted);

    public override IReadOnlyList<string> Suffixes => [""];

    public override double[][] Columns(TableRows rows) => [numbers(rows)];
}
