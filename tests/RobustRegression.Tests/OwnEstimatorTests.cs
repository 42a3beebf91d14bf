using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using RobustRegression.Workbench;

namespace RobustRegression.Tests;

/// <summary>Estimators that users write, from the public steps alone.</summary>
public class OwnEstimatorTests
{
    private static readonly Sample Spoilt = Sample.Draw(60, 2, seed: 3).Spoil(0.15, 12);

    private static readonly Estimator TukeyFromLav = Estimator.Define(
        "mine",
        model => model.Reweight(new TukeyLoss(), start: model.Fit(new Lav()))
    );

    private static readonly Dictionary<string, Func<Model, Estimate>> Rebuilt = new()
    {
        ["ols"] = model => model.LeastSquares(),
        ["huber"] = model => model.Reweight(new HuberLoss()),
        ["lav"] = model => model.Fit(new Lav()),
        ["mm"] = model => model.ReweightAtScaleOf(model.Fit(new SEstimator()), new TukeyLoss(4.685061)),
    };

    [Theory]
    [InlineData("ols", null)]
    [InlineData("ols", CovarianceKind.HC3)]
    [InlineData("huber", null)]
    [InlineData("huber", CovarianceKind.Bootstrap)]
    [InlineData("lav", null)]
    [InlineData("mm", null)]
    [InlineData("mm", CovarianceKind.Bootstrap)]
    public void A_built_in_method_can_be_rebuilt_from_the_public_steps(string method, CovarianceKind? covariance)
    {
        RegressionFit Fit(Estimator estimator) =>
            Spoilt.Fit(estimator with { Covariance = covariance, BootstrapSamples = 50, Seed = 7 });

        RegressionFit expected = Fit(Methods.Named(method));
        RegressionFit own = Fit(Estimator.Define("own", Rebuilt[method]));

        Numerically.Equal(expected.Estimates, own.Estimates, 1e-7);
        Numerically.Equal(expected.Errors(), own.Errors(), 1e-6);
        Assert.Equal(expected.Outliers, own.Outliers);
        Assert.Equal((expected.Seed, expected.CovarianceKind), (own.Seed, own.CovarianceKind));
    }

    [Fact]
    public void A_defined_estimator_solves_its_equations_and_works_everywhere()
    {
        RegressionFit fit = Spoilt.Fit(TukeyFromLav);
        var pulls = Vector<double>.Build.DenseOfEnumerable(fit.StandardizedResiduals.Select(new TukeyLoss().Psi));
        var study = new Simulation
        {
            Estimators = [TukeyFromLav],
            Outliers = [OutlierKind.Y],
            Samples = 200,
        };

        Numerically.Equal([0, 0, 0], Spoilt.WithOnes.TransposeThisAndMultiply(pulls), 0, 1e-7);
        Numerically.Equal(fit.Fitted, fit.Predict(Spoilt.X).Select(row => row.Fitted.Value), 1e-10);
        Assert.Equal(
            fit.Estimates,
            Comparison.Of(Spoilt.ToTable(), "y ~ .", [new Ols(), TukeyFromLav])["mine"].Estimates
        );
        Assert.InRange(study.Run().Cells[0].Coverage.Value, 0.91, 0.98);
        Assert.StartsWith("mine\n", Report.Of(fit).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_record_with_its_own_arithmetic_gets_standard_errors_from_the_bootstrap()
    {
        RegressionFit fit = new MedianSlope().Fit(DataSets.Phones, "Calls ~ Year");
        RegressionFit resampled = new MedianSlope { Covariance = CovarianceKind.Bootstrap }.Fit(
            DataSets.Phones,
            "Calls ~ Year"
        );

        // The median of the 276 slopes, from R.
        Numerically.Equal(0.13875, fit.Estimates[1], 1e-12);
        Numerically.Equal(0, fit.Residuals.Median(), 0, 1e-12);
        Assert.True(fit["Year"].StdError is null && resampled["Year"].StdError > 0);
        Assert.Equal(
            "The covariance sandwich does not suit median-slope. Choose from bootstrap.",
            Refusal(new MedianSlope { Covariance = CovarianceKind.Sandwich })
        );
    }

    [Fact]
    public void The_model_shows_weighted_rows_in_the_datas_units_and_takes_coefficients_in_them()
    {
        Sample far = Spoilt with { X = Spoilt.X.MapIndexed((i, j, x) => 1e3 + Spoilt.X[i, 0] + j * x / 100) };
        var options = new FitOptions { Weights = [.. Enumerable.Range(0, 60).Select(i => 1.0 + i % 4)] };
        var byQr = Estimator.Define(
            "qr",
            model => model.At(model.DesignMatrix().QR().Solve(Vector<double>.Build.DenseOfEnumerable(model.Response)))
        );
        var byWeights = Estimator.Define("weighted", model => model.LeastSquares(options.Weights));

        Numerically.Equal(far.Fit(new Ols(), options).Fitted, far.Fit(byQr, options).Fitted, 1e-7);
        Numerically.Equal(far.Fit(new Ols(), options).Fitted, far.Fit(byWeights).Fitted, 1e-7);
    }

    [Fact]
    public void A_mistake_in_an_estimator_is_named()
    {
        Estimate kept = null;
        Estimator endless = null;
        endless = Estimator.Define("endless", model => model.Fit(endless));
        Spoilt.Fit(Estimator.Define("keeper", model => kept = model.LeastSquares()));
        string Of(Func<Model, Estimate> solve) => Refusal(Estimator.Define("wrong", solve));

        Assert.Contains("keeps fitting itself", Refusal(endless), StringComparison.Ordinal);
        Assert.Contains("made for other data", Of(_ => kept), StringComparison.Ordinal);
        Assert.Contains("is missing", Of(_ => null), StringComparison.Ordinal);
        Assert.Contains("has 2 columns", Of(model => model.At([1])), StringComparison.Ordinal);
        Assert.Contains("finite weight", Of(model => model.LeastSquares([1, 2])), StringComparison.Ordinal);
        Assert.Contains("do not determine", Of(model => model.LeastSquares(new double[24])), StringComparison.Ordinal);
    }

    // The laws in order: regression, scale, affine, order, breakdown in y, breakdown in x.
    [Theory]
    [InlineData("ols", "yes yes yes yes no no")]
    [InlineData("lav", "yes yes yes yes yes no")]
    [InlineData("mm", "yes yes yes yes yes yes")]
    [InlineData("ridge", "no yes no yes no no")]
    public void The_law_checks_agree_with_theory(string method, string held) =>
        Assert.Equal(held, string.Join(' ', Laws.Check(Methods.Named(method)).Select(law => law.Holds ? "yes" : "no")));

    [Fact]
    public void The_law_checks_catch_a_fixed_scale_and_a_fixed_row()
    {
        var fixedScale = Estimator.Define("fixed", model => model.Reweight(new HuberLoss(), scale: ScaleRule.Fixed(1)));
        var skipsFirst = Estimator.Define(
            "skip",
            model => model.LeastSquares(model.Response.Select((_, i) => Math.Min(i, 1.0)))
        );
        static string Broken(Estimator estimator) => Laws.Check(estimator).Take(4).Single(law => !law.Holds).Law;

        Assert.Equal("scale equivariance", Broken(fixedScale));
        Assert.Equal("order invariance", Broken(skipsFirst));
    }

    private static string Refusal(Estimator estimator) =>
        Assert.Throws<RegressionException>(() => estimator.Fit(DataSets.Phones, "Calls ~ Year")).Message;

    private sealed record MedianSlope : Estimator
    {
        public override string Name => "median-slope";

        protected override Estimate Solve(Model model)
        {
            (Vector<double> x, IReadOnlyList<double> y) = (model.DesignMatrix().Column(1), model.Response);
            var slopes =
                from i in Enumerable.Range(0, y.Count)
                from j in Enumerable.Range(0, i)
                where x[i] != x[j]
                select (y[i] - y[j]) / (x[i] - x[j]);
            double slope = slopes.Median();
            return model.At([y.Select((value, i) => value - slope * x[i]).Median(), slope]);
        }
    }
}
