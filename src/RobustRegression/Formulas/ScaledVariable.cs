namespace RobustRegression;

/// <summary><c>scale(x)</c>: in standard deviations from the mean of the fitted rows.</summary>
internal sealed class ScaledVariable : Variable
{
    private readonly Expression source;
    private readonly double mean;
    private readonly double deviation;

    public ScaledVariable(Expression expression, Expression source, TableRows rows)
        : base(expression)
    {
        this.source = source;
        double[] values = Evaluator.Numbers(source, rows);
        mean = values.Average();
        deviation = Math.Sqrt(Vectors.SumOfSquares(Vectors.Scaled(values, 1, mean)) / (values.Length - 1));
        if (!values.AsSpan().ContainsAnyExcept(values[0]))
        {
            throw new RegressionException(
                $"{source} is constant, so it cannot be scaled. Remove {Name} from the formula."
            );
        }
    }

    public override IReadOnlyList<string> Suffixes => [""];

    public override double[][] Columns(TableRows rows) =>
        [Vectors.Scaled(Evaluator.Numbers(source, rows), 1 / deviation, mean)];
}
