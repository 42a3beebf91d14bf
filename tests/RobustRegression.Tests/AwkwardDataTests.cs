using RobustRegression.Workbench;

namespace RobustRegression.Tests;

/// <summary>Data on which rounding, ties or a few rows decide the answer.</summary>
public class AwkwardDataTests
{
    [Theory]
    [InlineData("mm")]
    [InlineData("lts")]
    public void Small_levels_with_slopes_of_their_own_are_fitted_through_their_good_rows(string method)
    {
        // Eight levels of 40 rows, whose slopes rise by 10 each; every fifth row is an outlier.
        Sample sample = Sample.Draw(30_000, 1, seed: 5);
        int LevelOf(int row) => row < 320 ? 1 + row / 40 : 0;
        var y = sample.Y.MapIndexed((i, value) => value + 10 * LevelOf(i) * sample.X[i, 0] + (i % 5 == 0 ? 60 : 0));
        Table table = (sample with { Y = y })
            .ToTable()
            .With(Column.FromNumbers("site", Enumerable.Range(0, 30_000).Select(row => (double)LevelOf(row))));

        RegressionFit fit = Methods.Named(method).Fit(table, "y ~ x1 * factor(site)");

        Numerically.Equal(
            Enumerable.Range(1, 8).Select(level => 10.0 * level),
            fit.Estimates.TakeLast(8),
            0,
            absolute: 1
        );
    }

    [Fact]
    public void MM_ridge_does_not_shrink_precise_data_away()
    {
        Sample sample = Sample.Draw(100, 1, seed: 1);

        Numerically.Equal(
            1e6 + 1,
            (sample with { Y = sample.Y + 1e6 * sample.X.Column(0) }).Fit(new MMRidge()).Estimates[1],
            1e-6
        );
    }

    [Theory]
    [InlineData("y ~ x1 + g")]
    [InlineData("y ~ 0 + x1 + g")]
    public void A_timestamp_as_the_response_is_no_exact_fit_and_changes_no_slope(string formula)
    {
        Sample sample = Sample.Draw(300, 1, seed: 2);
        Table plain = sample
            .ToTable()
            .With(Column.FromText("g", Enumerable.Range(0, 300).Select(i => i % 2 == 0 ? "a" : "b")));
        Table shifted = plain.With(Column.FromNumbers("y", sample.Y + 1.7e12));
        foreach (Estimator estimator in new[] { "ols", "huber", "lav", "mm" }.Select(Methods.Named))
        {
            RegressionFit fit = estimator.Fit(shifted, formula);

            Assert.True(fit is { Converged: true, ExactFit: false }, estimator.Name);
            Numerically.Equal(
                estimator.Fit(plain, formula)["x1"].Estimate.Value,
                fit["x1"].Estimate,
                0,
                absolute: 0.01
            );
        }
    }

    [Theory]
    [InlineData("mm")]
    [InlineData("lav")]
    public void A_line_is_exact_although_its_far_off_predictor_was_rounded(string method)
    {
        double[] tenths = [.. Enumerable.Range(0, 3_000).Select(i => i % 97 / 10.0)];

        RegressionFit fit = Methods
            .Named(method)
            .Fit([.. tenths.Select(x => 1e5 + x)], [.. tenths.Select((x, i) => 3 * x + (i % 10 == 0 ? 5 : 0))]);

        Assert.Equal((true, true, 300), (fit.Converged, fit.ExactFit, fit.Outliers.Count));
    }

    [Fact]
    public void A_plane_that_rests_on_copies_of_one_point_is_not_to_be_trusted()
    {
        Sample sample = Sample.Draw(100, 1, seed: 1);
        var copies = new Sample(
            sample.X.MapIndexed((i, _, x) => i < 60 ? 0 : x),
            sample.Y.MapIndexed((i, y) => i < 60 ? 0 : y)
        );

        Assert.Contains(
            "do not trust it",
            Assert.Single(copies.Fit(new MMEstimator()).Warnings),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_quantile_beyond_the_data_has_no_standard_errors()
    {
        RegressionFit fit = Sample.Draw(200, 1, seed: 1).Fit(new QuantileRegression(0.999));

        Assert.Null(fit.Covariance());
        Assert.Contains("too few to place it", fit.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_bootstrap_whose_resamples_all_agree_gives_no_standard_errors()
    {
        double[] x = [.. Enumerable.Range(0, 900).Select(i => (double)(i % 2))];

        RegressionFit fit = new Lav { Covariance = CovarianceKind.Bootstrap, BootstrapSamples = 50 }.Fit(
            x,
            [.. x.Select((value, i) => value + i % 3)]
        );

        Assert.Null(fit.Covariance());
    }

    [Fact]
    public void Fill_values_that_defeat_least_squares_still_leave_a_report_and_a_warning()
    {
        Sample sample = Sample.Draw(80, 2, seed: 1);
        sample.X.SetRow(0, [9.99e30, 9.99e30]);

        Assert.Contains(
            "overwhelm least squares",
            Report.Of(sample.Fit(new MMEstimator())).Summary,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "fill values",
            Assert.Throws<RegressionException>(() => sample.Fit(new Ols())).Message,
            StringComparison.Ordinal
        );
        Assert.False(sample.Fit(new Lav()).Converged);
    }
}
