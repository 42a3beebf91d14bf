namespace RobustRegression;

/// <summary>A piece of a formula. It prints as R prints it, since that is how terms get their names.</summary>
internal abstract class Expression
{
    /// <summary>The columns that it mentions.</summary>
    public virtual IEnumerable<Column> Columns => [];

    /// <summary>How to compute it for any rows. What depends on the fitted rows, such as a mean, is fixed now.</summary>
    public virtual Computation Learn(TableRows fitted) =>
        throw new RegressionException($"{Phrase.Quote(ToString())} cannot be used in arithmetic. Name a column.");

    /// <summary>The same as a predictor, which may have several columns.</summary>
    public virtual Variable LearnVariable(TableRows fitted) => new NumericVariable(this, fitted);

    public abstract override string ToString();
}

internal sealed class NumberLiteral(double value, string? name = null) : Expression
{
    public double Value => value;

    public override Computation Learn(TableRows fitted) => rows => Vectors.Filled(rows.Count, value);

    public override string ToString() => name ?? Phrase.Number(value, digits: 15);
}

internal sealed class ColumnReference(Column column) : Expression
{
    public Column Column => column;

    public override IEnumerable<Column> Columns => [column];

    public override Computation Learn(TableRows fitted) => rows => rows.Values(column.Name);

    public override Variable LearnVariable(TableRows fitted) =>
        column.Fault is { } fault ? throw new RegressionException(fault)
        : column.Kind is ColumnKind.Text or ColumnKind.Boolean ? new FactorVariable(this, this, fitted)
        : base.LearnVariable(fitted);

    public override string ToString() => FormulaScanner.Spell(column.Name);
}

/// <summary>TRUE or FALSE, as the value of a named argument.</summary>
internal sealed class TruthLiteral(bool value, string spelling) : Expression
{
    public bool Value => value;

    public override string ToString() => spelling;
}

/// <summary>The dot, which stands for all other columns.</summary>
internal sealed class OtherColumns : Expression
{
    public override string ToString() => ".";
}

internal sealed class Parenthesised(Expression inner) : Expression
{
    public Expression Inner => inner;

    public override IEnumerable<Column> Columns => inner.Columns;

    public override Computation Learn(TableRows fitted) => inner.Learn(fitted);

    public override string ToString() => $"({inner})";
}

internal sealed class Signed(string sign, Expression operand) : Expression
{
    public bool IsNegative => sign == "-";

    public Expression Operand => operand;

    public override IEnumerable<Column> Columns => operand.Columns;

    public override Computation Learn(TableRows fitted)
    {
        Computation values = operand.Learn(fitted);
        return rows => Vectors.Scaled(values(rows), IsNegative ? -1 : 1);
    }

    public override string ToString() => sign + operand;
}

/// <summary>Operands joined by operators of one precedence. A list, so that a long sum needs no deep recursion.</summary>
internal sealed class Chain(Expression first, IReadOnlyList<(string Operator, Expression Operand)> rest) : Expression
{
    public Expression First => first;

    public IReadOnlyList<(string Operator, Expression Operand)> Rest => rest;

    public bool IsComparison => rest[0].Operator is "<" or ">" or "<=" or ">=" or "==" or "!=";

    public override IEnumerable<Column> Columns => first.Columns.Concat(rest.SelectMany(link => link.Operand.Columns));

    public override Computation Learn(TableRows fitted)
    {
        Computation start = first.Learn(fitted);
        List<(Func<double, double, double> Apply, Computation Operand)> steps =
        [
            .. rest.Select(link => (Evaluator.Operation(link.Operator), link.Operand.Learn(fitted))),
        ];
        return rows => steps.Aggregate(start(rows), (left, step) => [.. left.Zip(step.Operand(rows), step.Apply)]);
    }

    public override string ToString() =>
        first
        + string.Concat(
            rest.Select(link =>
                link.Operator is "/" or "^" or ":" ? link.Operator + link.Operand : $" {link.Operator} {link.Operand}"
            )
        );
}

internal sealed record Argument(string? Name, Expression Value)
{
    public override string ToString() => Name is null ? Value.ToString() : $"{Name} = {Value}";
}

internal sealed class Call(FormulaFunction function, IReadOnlyList<Argument> arguments) : Expression
{
    public FormulaFunction Function => function;

    public IReadOnlyList<Argument> Arguments => arguments;

    public override IEnumerable<Column> Columns => arguments.SelectMany(argument => argument.Value.Columns);

    public override Computation Learn(TableRows fitted) => function.Learn(this, fitted);

    public override Variable LearnVariable(TableRows fitted) => function.LearnVariable(this, fitted);

    public override string ToString() => $"{function.Name}({string.Join(", ", arguments)})";
}
