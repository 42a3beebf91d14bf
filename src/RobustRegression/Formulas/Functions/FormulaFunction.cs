namespace RobustRegression;

/// <summary>A function that formulas may call. To add one, derive from this and list it in <see cref="All"/>.</summary>
internal abstract class FormulaFunction(string name)
{
    public static IReadOnlyList<FormulaFunction> All { get; } =
    [
        new IdentityFunction(),
        new LogFunction(),
        new PointwiseFunction("log10", Math.Log10),
        new PointwiseFunction("log2", Math.Log2),
        new PointwiseFunction("log1p", double.LogP1),
        new PointwiseFunction("sqrt", Math.Sqrt),
        new PointwiseFunction("exp", Math.Exp),
        new PointwiseFunction("abs", Math.Abs),
        new PointwiseFunction("sin", Math.Sin),
        new PointwiseFunction("cos", Math.Cos),
        new FactorFunction("factor"),
        new FactorFunction("as.factor"),
        new PolyFunction(),
        new ScaleFunction(),
    ];

    public string Name => name;

    /// <summary>The call as numbers, for a response or for arithmetic. What it needs of the fitted rows is fixed now.</summary>
    public virtual Computation Learn(Call call, TableRows fitted) =>
        throw new RegressionException(
            $"{call} cannot be a response or stand inside another function. Use it as a predictor."
        );

    /// <summary>The call as a predictor: one column of those numbers, unless the function knows better.</summary>
    public virtual Variable LearnVariable(Call call, TableRows fitted) => new NumericVariable(call, fitted);

    protected static Expression OnlyArgument(Call call) =>
        call.Arguments is [{ Name: null } only]
            ? only.Value
            : throw new RegressionException(
                $"{call} has the wrong arguments. Give it one, as in {call.Function.Name}(x)."
            );
}
