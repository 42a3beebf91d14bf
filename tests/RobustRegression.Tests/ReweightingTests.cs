using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using RobustRegression.Workbench;

namespace RobustRegression.Tests;

public class ReweightingTests
{
    [Fact]
    public void A_huge_Huber_constant_gives_least_squares()
    {
        Sample sample = Sample.Draw(40, 3, seed: 1).Spoil(0.1, 10);
        RegressionFit ols = sample.Fit(new Ols());
        RegressionFit huber = sample.Fit(new MEstimator(new HuberLoss(1e9)));

        Numerically.Equal(sample.WithOnes.QR().Solve(sample.Y), huber.Estimates, 1e-11);
        Numerically.Equal(ols.Errors(), huber.Errors(), 1e-10);
    }

    [Fact]
    public void Each_round_of_the_trace_is_weighted_least_squares_with_its_own_weights()
    {
        Sample sample = Sample.Draw(30, 2, seed: 3).Spoil(0.1, 10);
        IReadOnlyList<Iteration> steps = sample.Fit(new MEstimator(new TukeyLoss())).Trace.Steps;

        Numerically.Equal(sample.WithOnes.QR().Solve(sample.Y), steps[0].Estimates, 1e-11);
        foreach (Iteration step in steps.Skip(1))
        {
            Vector<double> before =
                sample.Y - sample.WithOnes * Vector<double>.Build.DenseOfEnumerable(steps[step.Number - 1].Estimates);
            Numerically.Equal(Plain.Mad(before), step.Scale, 1e-10);
            Numerically.Equal(Plain.Wls(sample.WithOnes, sample.Y, [.. step.Weights()]), step.Estimates, 1e-10);
        }
    }

    [Fact]
    public void The_textbook_rule_stops_at_the_first_small_move()
    {
        RegressionFit fit = new MEstimator(new HuberLoss()) { Tolerance = 0.001 }.Fit(
            DataSets.StackLoss,
            "stack.loss ~ ."
        );

        Assert.True(fit.Converged);
        Assert.Equal(fit.Iterations, fit.Trace.Steps.First(step => step.Change <= 0.001).Number);
    }

    [Fact]
    public void One_Andrews_step_reproduces_the_published_column()
    {
        // Ampanthong and Suwattee (2010), table 2.
        var oneStep = new MEstimator(new AndrewsLoss(3)) { Scale = ScaleRule.Fixed(1), MaxIterations = 1 };
        RegressionFit fit = oneStep.Fit(DataSets.Coleman, "Y ~ .");

        Numerically.Equal([22.9935, -1.7640, 0.0557, 0.5869, 1.1277, -2.4846], fit.Estimates, 0, absolute: 1e-4);
        Assert.False(fit.Converged);
        Assert.Contains("one-step", Assert.Single(fit.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_fit_that_runs_out_of_rounds_says_how_far_it_was_moving_and_what_to_try()
    {
        RegressionFit fit = new MEstimator(new HuberLoss()) { MaxIterations = 3 }.Fit(DataSets.Coleman, "Y ~ .");

        Assert.Equal((false, 3), (fit.Converged, fit.Iterations));
        Assert.Matches(
            @"did not converge in 3 rounds: .* by [0-9.]+ scales.*Raise MaxIterations",
            Assert.Single(fit.Warnings)
        );
    }

    [Fact]
    public void A_cycle_of_modified_weights_is_seen_early_and_is_real()
    {
        var cycles = Enumerable
            .Range(1, 150)
            .Select(seed => Sample.Draw(30, 3, seed))
            .Select(sample => (sample, Fit: sample.Fit(new MEstimator(new Mw1Loss()))))
            .Where(each => each.Fit.Warnings.Any(warning => warning.Contains("cycle", StringComparison.Ordinal)))
            .ToList();

        Assert.InRange(cycles.Count, 5, 45);
        Assert.InRange(cycles.Select(each => (double)each.Fit.Iterations).Median(), 2, 100);
        Assert.All(cycles, each => Assert.Null(Plain.Irls(each.sample, new Mw1Loss().Weight)));
    }

    [Fact]
    public void Winsorized_weights_pull_the_largest_fifth_of_the_residuals_in()
    {
        Sample sample = Sample.Draw(45, 2, seed: 6).Spoil(0.1, 10);
        RegressionFit fit = sample.Fit(new Winsorized());

        double threshold = fit.Residuals.Select(Math.Abs).QuantileCustom(0.8, QuantileDefinition.R7);
        double[] weights = [.. fit.Residuals.Select(r => Math.Min(1, threshold / Math.Abs(r)))];
        Numerically.Equal(weights, fit.Weights, 1e-7);
        Numerically.Equal(Plain.Wls(sample.WithOnes, sample.Y, weights), fit.Estimates, 1e-7);
    }

    [Theory]
    [InlineData(LeverageForm.Mallows)]
    [InlineData(LeverageForm.Schweppe)]
    public void Bounded_influence_solves_its_equations_and_has_their_sandwich(LeverageForm form)
    {
        Sample sample = Sample.Draw(50, 2, seed: 8).Spoil(0.04, -20, xShift: 6);
        var loss = new HuberLoss();
        RegressionFit fit = sample.Fit(new BoundedInfluence(loss) { Form = form });

        Matrix<double> x = sample.WithOnes;
        Vector<double> h = (x * x.PseudoInverse()).Diagonal();
        Vector<double> r = sample.Y - x * fit.Beta();
        double Prior(int i) => form == LeverageForm.Mallows ? Math.Sqrt(1 - h[i]) : 1;
        double U(int i) =>
            r[i]
            / Plain.Mad(r)
            * (form == LeverageForm.Mallows ? 1 : Math.Sqrt(h[i]) / (1 - h[i]) * (50 - 6) / Math.Sqrt(2 * 50 * 3));
        Matrix<double> Gram(Func<int, double> weight) =>
            x.TransposeThisAndMultiply(x.MapIndexed((i, _, value) => weight(i) * value));
        Matrix<double> bread = Gram(i => Prior(i) * loss.PsiPrime(U(i))).Inverse();

        Numerically.Equal(
            Plain.Wls(x, sample.Y, [.. Enumerable.Range(0, 50).Select(i => Prior(i) * loss.Weight(U(i)))]),
            fit.Estimates,
            1e-8
        );
        Numerically.Equal(
            (50.0 / 47 * bread * Gram(i => Math.Pow(Prior(i) * loss.Weight(U(i)) * r[i], 2)) * bread).Enumerate(),
            fit.Covariance().Enumerate(),
            1e-7
        );
    }

    [Theory]
    [InlineData("huber")]
    [InlineData("tukey")]
    [InlineData("hampel")]
    [InlineData("mm")]
    [InlineData("lav")]
    [InlineData("lts")]
    public void One_wild_response_at_the_centre_does_not_reject_every_row(string method)
    {
        Sample sample = Sample.Draw(41, 1, seed: 2);
        sample.X[0, 0] = sample.X.Column(0).Skip(1).Average();
        sample.Y[0] = 1e15;

        RegressionFit fit = sample.Fit(Methods.Named(method));

        Assert.True(fit.Converged);
        Assert.Contains(1, fit.Outliers);
        Assert.InRange(fit.SquaredError(), 0, 0.5);
    }

    [Fact]
    public void A_fitted_deviation_below_zero_is_floored_with_a_warning()
    {
        double[] x = [.. Enumerable.Range(1, 40).Select(i => (double)i)];
        RegressionFit fit = new FeasibleWls().Fit(
            x,
            [.. x.Select((value, i) => value + (i % 2 == 0 ? 1 : -1) * Math.Pow(value / 20, 6))]
        );

        Assert.Contains(fit.Warnings, warning => warning.Contains("zero, negative or tiny", StringComparison.Ordinal));
        Assert.All(fit.Weights, weight => Assert.InRange(weight, 1e-6, 1e6));
    }

    [Fact]
    public void Known_variances_give_the_unscaled_covariance()
    {
        Sample sample = Sample.Draw(25, 2, seed: 5);
        double[] variances = [.. Enumerable.Range(1, 25).Select(i => 0.5 + i % 4)];
        Matrix<double> x = sample.WithOnes;

        RegressionFit fit = sample.Fit(new Wls { Variances = variances });

        Numerically.Equal(
            x.TransposeThisAndMultiply(x.MapIndexed((i, _, value) => value / variances[i])).Inverse().Enumerate(),
            fit.Covariance().Enumerate(),
            1e-10
        );
    }
}
