using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace RobustRegression.Tests;

/// <summary>The definitions written out plainly in MathNet, to check the tuned code against.</summary>
internal static class Plain
{
    public static double Mad(Vector<double> residuals) =>
        1.4826 * (residuals - residuals.Median()).PointwiseAbs().Median();

    public static Vector<double> Wls(Matrix<double> x, Vector<double> y, double[] weights)
    {
        Matrix<double> weighted = x.MapIndexed((i, _, value) => weights[i] * value);
        return weighted.TransposeThisAndMultiply(x).Solve(weighted.TransposeThisAndMultiply(y));
    }

    /// <summary>Null if the rounds do not settle.</summary>
    public static Vector<double> Irls(
        Sample sample,
        Func<double, double> weight,
        Func<Vector<double>, double> scaleOf = null,
        Vector<double> start = null
    )
    {
        Matrix<double> x = sample.WithOnes;
        Vector<double> beta = start ?? Wls(x, sample.Y, [.. sample.Y.Select(_ => 1.0)]);
        for (int round = 0; round < 500; round++)
        {
            Vector<double> residuals = sample.Y - x * beta;
            double scale = (scaleOf ?? Mad)(residuals);
            Vector<double> next = Wls(x, sample.Y, [.. residuals.Select(r => weight(r / scale))]);
            if ((next - beta).InfinityNorm() < 1e-10)
            {
                return next;
            }

            beta = next;
        }

        return null;
    }

    /// <summary>
    /// A plane through q rows is the optimum exactly when those rows can balance the others' signs with multipliers
    /// between τ − 1 and τ.
    /// </summary>
    public static void AssertQuantileOptimum(Sample sample, RegressionFit fit, double tau)
    {
        Matrix<double> x = sample.WithOnes;
        Vector<double> residuals = sample.Y - x * fit.Beta();
        int[] basis =
        [
            .. Enumerable.Range(0, residuals.Count).OrderBy(i => Math.Abs(residuals[i])).Take(x.ColumnCount),
        ];
        Vector<double> signs = residuals.MapIndexed(
            (i, r) =>
                basis.Contains(i) ? 0
                : r > 0 ? tau
                : tau - 1
        );
        Vector<double> multipliers = Matrix<double>
            .Build.DenseOfColumnVectors(basis.Select(x.Row))
            .Solve(-x.TransposeThisAndMultiply(signs));

        Assert.All(basis, i => Assert.InRange(residuals[i], -1e-10, 1e-10));
        Assert.All(multipliers, multiplier => Assert.InRange(multiplier, tau - 1 - 1e-7, tau + 1e-7));
    }
}
