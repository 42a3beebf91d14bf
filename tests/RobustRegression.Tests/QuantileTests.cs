using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression.Tests;

public class QuantileTests
{
    [Theory]
    [InlineData(12, 1, 0.5)]
    [InlineData(200, 6, 0.5)]
    [InlineData(200, 3, 0.03)]
    [InlineData(2_500, 40, 0.5)]
    [InlineData(30_000, 5, 0.5)]
    [InlineData(30_000, 2, 0.99)]
    public void The_fit_meets_the_optimality_conditions_on_every_path(int rows, int predictors, double tau)
    {
        foreach (int seed in new[] { 1, 2, 3 })
        {
            Sample sample = Sample.Draw(rows, predictors, seed).Spoil(0.1, 20, xShift: seed == 3 ? 8 : 0);
            RegressionFit fit = sample.Fit(new QuantileRegression(tau));

            Assert.True(fit.Converged);
            Plain.AssertQuantileOptimum(sample, fit, tau);
        }
    }

    [Fact]
    public void On_heavily_tied_data_the_fit_is_the_best_of_all_lines_through_two_rows()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int rows = random.Next(5, 40);
            double[] x = [0, 1, .. Enumerable.Range(2, rows - 2).Select(_ => (double)random.Next(4))];
            double[] y = [.. x.Select(_ => (double)random.Next(3))];
            var lines = (
                from i in Enumerable.Range(0, rows)
                from j in Enumerable.Range(0, rows)
                where x[i] < x[j]
                let slope = (y[j] - y[i]) / (x[j] - x[i])
                let intercept = y[i] - slope * x[i]
                select (
                    Line: (Math.Round(intercept, 9), Math.Round(slope, 9)),
                    Sum: x.Zip(y, (a, b) => Math.Abs(b - intercept - slope * a)).Sum()
                )
            ).ToList();
            double least = lines.Min(line => line.Sum);
            bool isUnique = lines.Where(line => line.Sum < least + 1e-9).DistinctBy(line => line.Line).Count() == 1;

            RegressionFit fit = new Lav().Fit(x, y);

            Numerically.Equal(least, fit.Objective, 1e-12, 1e-12);
            Assert.True(isUnique || fit.Warnings.Any(warning => warning.Contains("unique", StringComparison.Ordinal)));
            Assert.False(
                isUnique && fit.Warnings.Any(warning => warning.Contains("is not unique", StringComparison.Ordinal))
            );
        }
    }

    [Fact]
    public void Many_tied_rows_give_the_same_objective_as_their_distinct_rows_weighted()
    {
        var random = new Random(2);
        var x = Matrix<double>.Build.Dense(40_000, 3, (_, _) => random.Next(1, 6));
        var sample = new Sample(x, x.Column(0).Map(value => Math.Clamp(value + random.Next(-2, 3), 1, 5)));
        var groups = Enumerable.Range(0, x.RowCount).GroupBy(i => (x[i, 0], x[i, 1], x[i, 2], sample.Y[i])).ToList();

        RegressionFit all = sample.Fit(new Lav());

        // Rows are multiplied by the roots of their weights, so a count enters squared.
        var counts = new FitOptions { Weights = [.. groups.Select(group => Math.Pow(group.Count(), 2))] };
        Assert.True(all.Converged);
        Numerically.Equal(
            sample.Rows(groups.Select(group => group.First())).Fit(new Lav(), counts).Objective.Value,
            all.Objective,
            1e-10
        );
    }

    [Fact]
    public void The_pivots_swap_one_row_at_a_time_and_never_climb()
    {
        RegressionFit fit = Sample.Draw(40, 3, seed: 1).Fit(new Lav());
        IReadOnlyList<SimplexStep> steps = fit.SimplexTrace.Steps;

        Assert.True(steps.Count > 2);
        Assert.All(steps.Skip(1), step =>
        {
            Assert.True(step.Objective < steps[step.Number - 1].Objective);
            Assert.Equal(
                steps[step.Number - 1].Rows.Except([step.Leaving.Value]).Append(step.Entering.Value).Order(),
                step.Rows
            );
        });
        Assert.Equal(fit.Estimates, steps[^1].Estimates);
    }
}
