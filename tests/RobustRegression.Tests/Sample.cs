using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression.Tests;

/// <summary>Seeded normal data in which every coefficient, the intercept included, is 1.</summary>
internal sealed record Sample(Matrix<double> X, Vector<double> Y)
{
    public Matrix<double> WithOnes => X.InsertColumn(0, Vector<double>.Build.Dense(X.RowCount, 1));

    public static Sample Draw(int rows, int predictors, int seed, double correlation = 0)
    {
        var normal = new Normal(0, 1, new MathNet.Numerics.Random.MersenneTwister(seed, threadSafe: false));
        var shared = Vector<double>.Build.Random(rows, normal);
        var x = Matrix<double>.Build.Dense(rows, predictors, (i, _) =>
            Math.Sqrt(correlation) * shared[i] + Math.Sqrt(1 - correlation) * normal.Sample()
        );
        return new Sample(x, x.RowSums() + 1 + Vector<double>.Build.Random(rows, normal));
    }

    /// <summary>Moves the first rows' response, and their first predictor.</summary>
    public Sample Spoil(double share, double yShift, double xShift = 0)
    {
        int count = (int)(share * Y.Count);
        return new Sample(
            X.MapIndexed((i, j, x) => i < count && j == 0 ? x + xShift : x),
            Y.MapIndexed((i, y) => i < count ? y + yShift : y)
        );
    }

    public Sample Rows(IEnumerable<int> indices) =>
        new(
            Matrix<double>.Build.DenseOfRowVectors(indices.Select(X.Row)),
            Vector<double>.Build.DenseOfEnumerable(indices.Select(i => Y[i]))
        );

    public Table ToTable() =>
        new([
            .. X.EnumerateColumns().Select((column, j) => Column.FromNumbers($"x{j + 1}", column)),
            Column.FromNumbers("y", Y),
        ]);

    public RegressionFit Fit(Estimator estimator, FitOptions options = null) => estimator.Fit(X, Y, options);
}

internal static class FitExtensions
{
    public static Vector<double> Beta(this RegressionFit fit) => Vector<double>.Build.DenseOfEnumerable(fit.Estimates);

    public static double[] Errors(this RegressionFit fit) =>
        [.. fit.Coefficients.Select(coefficient => coefficient.StdError ?? double.NaN)];

    public static double SquaredError(this RegressionFit fit) =>
        fit.Estimates.Sum(estimate => (estimate - 1) * (estimate - 1));

    public static IEnumerable<double> OrNaN(this IEnumerable<double?> values) =>
        values.Select(value => value ?? double.NaN);
}
