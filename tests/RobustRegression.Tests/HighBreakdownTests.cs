using RobustRegression.Workbench;

namespace RobustRegression.Tests;

public class HighBreakdownTests
{
    public static TheoryData<string> HighBreakdown => ["mm", "s", "lts", "lms", "compound", "mm-ridge", "smdm"];

    [Fact]
    public void The_outlier_map_unmasks_the_Hawkins_Bradu_Kass_data()
    {
        var map = OutlierMap.Of(new MMEstimator().Fit(DataSets.Hbk, "Y ~ ."));

        Assert.Equal(Enumerable.Range(1, 10), map.RowsOf(RowClass.BadLeverage));
        Assert.Equal([11, 12, 13, 14], map.RowsOf(RowClass.GoodLeverage));
        Assert.Empty(map.RowsOf(RowClass.VerticalOutlier));
    }

    [Fact]
    public void Smdm_says_so_when_the_giant_stars_draw_it_back()
    {
        RegressionFit fit = new SmdmEstimator().Fit(DataSets.Stars, "log.light ~ log.Te");

        // The slope is that of lmrob's KS2014 setting.
        Numerically.Equal(-0.4226776, fit["log.Te"].Estimate, 1e-3);
        Assert.Contains("11, 20, 30 and 34", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("mm")]
    [InlineData("s")]
    [InlineData("lts")]
    [InlineData("lms")]
    [InlineData("compound")]
    [InlineData("mm-ridge")]
    public void The_stars_slope_upwards_where_least_squares_slopes_down(string method)
    {
        Assert.True(new Ols().Fit(DataSets.Stars, "log.light ~ log.Te")["log.Te"].Estimate < 0);
        Assert.True(Methods.Named(method).Fit(DataSets.Stars, "log.light ~ log.Te")["log.Te"].Estimate > 1);
    }

    [Theory]
    [InlineData("mm")]
    [InlineData("s")]
    [InlineData("lts")]
    public void Forty_percent_of_bad_leverage_points_do_not_move_the_fit(string method)
    {
        // A fit that follows the cluster has a first slope near −4.
        int recovered = Enumerable
            .Range(1, 100)
            .Count(seed =>
                Sample
                    .Draw(500, 5, seed)
                    .Spoil(0.4, -50, xShift: 10)
                    .Fit(Methods.Named(method))
                    .Estimates.All(estimate => Math.Abs(estimate - 1) < 0.4)
            );

        Assert.InRange(recovered, 99, 100);
    }

    [Theory]
    [MemberData(nameof(HighBreakdown))]
    public void A_plane_that_holds_most_rows_is_returned_exactly(string method)
    {
        foreach (int rows in new[] { 40, 5_000 })
        {
            Sample noisy = Sample.Draw(rows, 3, seed: 1);
            int off = rows * 2 / 5;
            var sample = noisy with { Y = noisy.Y.MapIndexed((i, y) => i < off ? y : 1 + noisy.X.Row(i).Sum()) };

            RegressionFit fit = sample.Fit(Methods.Named(method));

            Assert.Equal((true, 0), (fit.ExactFit, fit.Scale));
            Numerically.Equal([1, 1, 1, 1], fit.Estimates, 1e-12);
            Assert.Equal(Enumerable.Range(1, off), fit.Outliers);
            Assert.All(fit.Coefficients, coefficient => Assert.Null(coefficient.PValue));
        }
    }

    [Theory]
    [InlineData("mm", 90)]
    [InlineData("lts", 90)]
    [InlineData("mm", 30_000)]
    [InlineData("lts", 30_000)]
    public void Rare_levels_are_fitted_through_their_good_rows(string method, int rows)
    {
        // Ten levels of five rows each; in each, the first row is an outlier.
        Sample sample = Sample.Draw(rows, 1, seed: 3);
        string[] levels = [.. Enumerable.Range(0, rows).Select(i => i < 50 ? $"rare{i / 5}" : "common")];
        var y = sample.Y.MapIndexed((i, value) => value + (i < 50 ? 30 + (i % 5 == 0 ? 100 : 0) : 0));
        Table table = (sample with { Y = y }).ToTable().With(Column.FromText("site", levels));

        RegressionFit fit = Methods.Named(method).Fit(table, "y ~ x1 + site");

        Assert.All(fit.Estimates.Skip(2), estimate => Assert.InRange(estimate, 27, 33));
    }

    [Theory]
    [InlineData("mm", "Every row but one with site = 'b' was rejected")]
    [InlineData("tukey", "Every row with site = 'b' was rejected")]
    public void A_rejected_level_is_named(string method, string warning)
    {
        Sample sample = Sample.Draw(42, 1, seed: 3);
        (sample.Y[0], sample.Y[1]) = (80, -80);
        Table table = sample
            .ToTable()
            .With(Column.FromText("site", Enumerable.Range(0, 42).Select(i => i < 2 ? "b" : "a")));

        Assert.Contains(Methods.Named(method).Fit(table, "y ~ x1 + site").Warnings, text =>
            text.StartsWith(warning, StringComparison.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(HighBreakdown))]
    public void A_row_of_fill_values_makes_no_column_look_collinear(string method)
    {
        Sample sample = Sample.Draw(80, 3, seed: 1);
        sample.X.SetRow(0, [9.97e36, 9.97e36, 9.97e36]);

        RegressionFit fit = sample.Fit(Methods.Named(method));

        Assert.Contains(1, fit.Outliers);
        Assert.InRange(fit.SquaredError(), 0, 1);
    }

    [Fact]
    public void The_deviance_test_refuses_models_that_are_not_nested()
    {
        var mm = new MMEstimator();
        RegressionFit full = mm.Fit(DataSets.Coleman, "Y ~ sstatus + teacherSc");

        Assert.Contains(
            "not a smaller case",
            Assert
                .Throws<RegressionException>(() => full.DevianceTest(mm.Fit(DataSets.Coleman, "Y ~ salaryP")))
                .Message,
            StringComparison.Ordinal
        );
    }
}
