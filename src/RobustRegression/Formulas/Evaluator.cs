namespace RobustRegression;

/// <summary>Computes the arithmetic in a formula, row by row.</summary>
internal static class Evaluator
{
    private static readonly Dictionary<string, Func<double, double>> Transforms = new()
    {
        ["I"] = x => x,
        ["log"] = Math.Log,
        ["log10"] = Math.Log10,
        ["log2"] = Math.Log2,
        ["log1p"] = double.LogP1,
        ["sqrt"] = Math.Sqrt,
        ["exp"] = Math.Exp,
        ["abs"] = Math.Abs,
        ["sin"] = Math.Sin,
        ["cos"] = Math.Cos,
    };

    public static IReadOnlyList<string> Functions { get; } =
    [.. Transforms.Keys, "factor", "as.factor", "poly", "scale"];

    /// <summary>The values of a whole variable, all finite. The array may be the column's own: never write to it.</summary>
    public static double[] Numbers(Expression expression, TableRows rows)
    {
        double[] values = Evaluate(expression, rows);
        bool isWholeColumn = expression is ColumnReference && rows.Indices is null;
        RequireUsable(
            values,
            expression,
            rows,
            isWholeColumn ? rows.Table[expression.Columns.First().Name].LargestMagnitude : null
        );
        return values;
    }

    /// <summary>Refuses values that are not finite, or so extreme that their squares would not be.</summary>
    public static void RequireUsable(double[] values, object name, TableRows rows, double? knownLargest = null)
    {
        double largest = knownLargest ?? Vectors.LargestMagnitude(values);
        if (largest <= Limits.LargestMagnitude && (largest == 0 || largest >= 1 / Limits.LargestMagnitude))
        {
            return;
        }

        int[] unusable =
        [
            .. Enumerable.Range(0, values.Length).Where(i => !double.IsFinite(values[i])).Select(rows.NumberAt),
        ];
        if (unusable.Length > 0)
        {
            throw new RegressionException(
                $"{name} is not a finite number in {Phrase.Rows(unusable)}. "
                    + "Correct or remove those values, or change the term."
            );
        }

        int row = rows.NumberAt(Array.FindIndex(values, value => Math.Abs(value) == largest));
        throw new RegressionException(
            $"The largest value of {name} has size {Phrase.Number(largest)} (row {row}), outside the range from "
                + $"{Phrase.Number(1 / Limits.LargestMagnitude)} to {Phrase.Number(Limits.LargestMagnitude)}. "
                + "Correct it or change the units."
        );
    }

    private static double[] Evaluate(Expression expression, TableRows rows) =>
        expression switch
        {
            ColumnReference reference => rows.Values(reference.Column.Name),
            NumberLiteral number => Vectors.Filled(rows.Count, number.Value),
            Parenthesised group => Evaluate(group.Inner, rows),
            Signed signed => Vectors.Scaled(Evaluate(signed.Operand, rows), signed.IsNegative ? -1 : 1),
            Chain chain => chain.Rest.Aggregate(Evaluate(chain.First, rows), (left, link) =>
                [.. left.Zip(Evaluate(link.Operand, rows), Operation(link.Operator))]
            ),
            Call { Function: "log", Arguments: [{ Name: null } value, { Name: null or "base" } logBase] } =>
            [
                .. Evaluate(value.Value, rows).Zip(Evaluate(logBase.Value, rows), Math.Log),
            ],
            Call { Function: "factor" or "as.factor" or "poly" or "scale" } call => throw new RegressionException(
                $"{call} cannot be a response or stand inside another function. Use it as a predictor."
            ),
            Call { Arguments: [{ Name: null } only] } call =>
            [
                .. Evaluate(only.Value, rows).Select(Transforms[call.Function]),
            ],
            Call call => throw new RegressionException(
                $"{call} has the wrong arguments. Give it one, as in {call.Function}(x)."
            ),
            _ => throw new RegressionException(
                $"{Phrase.Quote(expression.ToString())} cannot be used in arithmetic. Name a column."
            ),
        };

    private static Func<double, double, double> Operation(string symbol) =>
        symbol switch
        {
            "+" => (a, b) => a + b,
            "-" => (a, b) => a - b,
            "*" => (a, b) => a * b,
            "/" => (a, b) => a / b,
            "^" => Math.Pow,
            "<" => Comparison(order => order < 0),
            ">" => Comparison(order => order > 0),
            "<=" => Comparison(order => order <= 0),
            ">=" => Comparison(order => order >= 0),
            "==" => Comparison(order => order == 0),
            "!=" => Comparison(order => order != 0),
            _ => throw new RegressionException(
                $"The {symbol} joins terms and cannot be used in arithmetic. Write * for a product."
            ),
        };

    private static Func<double, double, double> Comparison(Predicate<int> holds) =>
        (a, b) =>
            double.IsNaN(a) || double.IsNaN(b) ? double.NaN
            : holds(a.CompareTo(b)) ? 1
            : 0;
}
