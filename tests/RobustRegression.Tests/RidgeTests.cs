using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace RobustRegression.Tests;

public class RidgeTests
{
    private static readonly Sample Collinear = Sample.Draw(40, 3, seed: 1, correlation: 0.98).Spoil(0.05, 6);

    private static readonly Matrix<double> Standardized = Matrix<double>.Build.DenseOfColumnVectors(
        Collinear.X.EnumerateColumns().Select(column => (column - column.Mean()) / column.PopulationStandardDeviation())
    );

    [Theory]
    [InlineData("ridge", "ols")]
    [InlineData("rlav", "lav")]
    public void HKB_counts_only_the_standardized_slopes_of_its_pilot_fit(string method, string pilotMethod)
    {
        RegressionFit pilot = Methods.Named(pilotMethod).Fit(Standardized, Collinear.Y);
        double expected =
            3 * pilot.Residuals.Sum(r => r * r) / (40 - 4) / pilot.Estimates.Skip(1).Sum(slope => slope * slope);

        Numerically.Equal(expected, Collinear.Fit(Methods.Named(method)).K, 1e-9);
    }

    [Fact]
    public void GCV_chooses_the_minimum_of_the_hat_matrix_formula()
    {
        static double Gcv(double k)
        {
            var hat =
                Standardized
                    * (
                        Standardized.TransposeThisAndMultiply(Standardized) + k * Matrix<double>.Build.DenseIdentity(3)
                    ).Solve(Standardized.Transpose())
                + 1.0 / 40;
            return 40 * Math.Pow((Collinear.Y - hat * Collinear.Y).L2Norm() / (40 - hat.Trace()), 2);
        }

        double chosen = Collinear.Fit(new Ridge { K = RidgeConstant.Gcv }).K.Value;
        var trace = RidgeTrace.Of(Collinear.ToTable(), "y ~ .");

        Assert.Equal(chosen, trace.GcvK);
        Assert.All(trace.Steps, step => Numerically.Equal(Gcv(step.K), step.Gcv, 1e-9));
        Assert.All(trace.Steps.Select(step => step.K).Concat([chosen * 0.99, chosen * 1.01]), k =>
            Assert.True(Gcv(chosen) <= Gcv(k))
        );
    }

    [Fact]
    public void The_standardized_weighted_ridge_leaves_its_intercept_free()
    {
        RegressionFit fit = Collinear.Fit(new WeightedRidge { K = RidgeConstant.Fixed(5) });
        Matrix<double> z = (Collinear with { X = Standardized }).WithOnes;
        Matrix<double> weighted = z.MapIndexed((i, _, value) => fit.Weights[i] * value);
        var penalty = Matrix<double>.Build.DenseOfDiagonalArray([0, 5, 5, 5]);

        Numerically.Equal(
            z * (weighted.TransposeThisAndMultiply(z) + penalty).Solve(weighted.TransposeThisAndMultiply(Collinear.Y)),
            fit.Fitted,
            1e-9
        );
    }

    [Fact]
    public void With_no_penalty_MM_ridge_is_MM() =>
        Numerically.Equal(
            Collinear.Fit(new MMEstimator()).Estimates,
            Collinear.Fit(new MMRidge { K = 0 }).Estimates,
            1e-8
        );

    [Theory]
    [InlineData("ridge")]
    [InlineData("rlav")]
    [InlineData("wrid")]
    [InlineData("mm-ridge")]
    public void A_biased_fit_has_a_spread_but_no_p_value_interval_or_test(string method)
    {
        RegressionFit fit = Collinear.Fit(
            Methods.Named(method) with
            {
                Covariance = CovarianceKind.Bootstrap,
                BootstrapSamples = 30,
            }
        );

        Assert.All(fit.Coefficients, each =>
            Assert.True(each is { StdError: > 0, PValue: null, Statistic: null, Lower: null })
        );
        Assert.Null(fit.Predict(Collinear.X)[0].Lower);
        Assert.Throws<RegressionException>(() => fit.WaldTest("x1"));
    }
}
