using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression.Tests;

/// <summary>On many rows, LTS updates its cross-products and settles on a band of rows. Neither may change the answer.</summary>
public class LargeLtsTests
{
    private const int Rows = 24_001;

    [Theory]
    [InlineData("outlying responses")]
    [InlineData("bad leverage")]
    [InlineData("fill values")]
    [InlineData("ties")]
    [InlineData("rare level")]
    [InlineData("heavy-tailed predictors")]
    [InlineData("far from zero")]
    public void The_fit_is_least_squares_on_its_own_best_rows_and_as_good_as_plain_steps_from_the_truth(string trouble)
    {
        Sample clean = Sample.Draw(Rows, 4, seed: 3);
        Sample WithX(Matrix<double> x) => new(x, clean.Y + (x - clean.X).RowSums());
        Sample sample = trouble switch
        {
            "outlying responses" => clean.Spoil(0.1, 20),
            "bad leverage" => clean.Spoil(0.3, -30, xShift: 10),
            "fill values" => clean.Spoil(0.01, 1e20, xShift: 1e15),
            "ties" => new Sample(clean.X.PointwiseRound(), (4 * clean.Y).PointwiseRound() / 4),
            "rare level" => WithX(clean.X.MapIndexed((i, j, x) => j > 0 ? x : i % 1_000 == 0 ? 1 : 0)),
            "heavy-tailed predictors" => WithX(clean.X.Map(x => Math.Sinh(3 * x))),
            _ => WithX(clean.X + 100),
        };
        Matrix<double> x = sample.WithOnes;

        RegressionFit fit = sample.Fit(new Lts { Reweight = false });

        Vector<double> beta = fit.Beta();
        Assert.Equal(Majority(x), fit.Weights.Sum());
        Numerically.Equal(Objective(x, sample.Y, beta), fit.Objective, 1e-9);
        Numerically.Equal(LeastSquares(x, sample.Y, [.. fit.Weights]), beta, 1e-9, 1e-9);

        // The criterion has many minima side by side, which differ in about the fifth digit.
        Assert.True(fit.Objective < 1.0001 * Objective(x, sample.Y, PlainSteps(x, sample.Y)));
    }

    [Fact]
    public void A_majority_on_one_plane_is_found_exactly()
    {
        Sample noisy = Sample.Draw(Rows, 4, seed: 4);
        Vector<double> plane = noisy.WithOnes.RowSums();

        RegressionFit fit = (noisy with { Y = noisy.Y.MapIndexed((i, y) => i % 5 < 2 ? y : plane[i]) }).Fit(new Lts());

        Assert.True(fit.ExactFit);
        Numerically.Equal([1, 1, 1, 1, 1], fit.Estimates, 1e-12);
    }

    [Fact]
    public void Updated_cross_products_keep_their_digits_when_wild_rows_come_and_go()
    {
        Sample sample = Sample.Draw(601, 3, seed: 5);
        sample.X[0, 1] = 1e7;
        sample.Y[1] = 1e12;
        Matrix<double> x = sample.WithOnes;
        var problem = new Problem(x.ToColumnArrays(), new double[4], sample.Y.ToArray())
        {
            Spreads = new([1, 1, 1, 1]),
        };
        var solver = new KeptRowSolver(problem, new WeightedSolver(problem, Work.Default));
        Vector<double> beta = Vector<double>.Build.Dense(4);
        double[] step = new double[4];
        for (int round = 0; round < 12; round++)
        {
            bool IsKept(int i) => i < 2 ? round == 3 + 4 * i : (i + 7 * round) % 600 < 300;
            double[] weights = [.. Enumerable.Range(0, 601).Select(i => IsKept(i) ? 1.0 : 0)];
            Vector<double> residuals = sample.Y - x * beta;
            double objective = residuals.Select((r, i) => weights[i] * r * r).Sum();

            solver.Step(beta.ToArray(), weights, residuals.ToArray(), objective, step);

            // Any solver errs in proportion to the residuals now kept, but none may owe an error to rows that have left.
            Numerically.Equal(LeastSquares(x, residuals, weights), step, 0, 1e-14 * Math.Sqrt(objective));
            beta = Vector<double>.Build.Dense(4, j => 1 + 0.1 * Math.Sin(round + j));
        }
    }

    private static int Majority(Matrix<double> x) => (x.RowCount + x.ColumnCount + 1) / 2;

    private static double Objective(Matrix<double> x, Vector<double> y, Vector<double> beta) =>
        (y - x * beta).Select(r => r * r).Order().Take(Majority(x)).Sum();

    private static Vector<double> LeastSquares(Matrix<double> x, Vector<double> y, double[] kept) =>
        x.MapIndexed((i, _, value) => kept[i] * value).QR().Solve(y.MapIndexed((i, value) => kept[i] * value));

    private static Vector<double> PlainSteps(Matrix<double> x, Vector<double> y)
    {
        Vector<double> beta = Vector<double>.Build.Dense(x.ColumnCount, 1);
        for (int round = 0; round < 60; round++)
        {
            double[] sizes = (y - x * beta).PointwiseAbs().ToArray();
            double[] kept = new double[sizes.Length];
            foreach (int row in Enumerable.Range(0, sizes.Length).OrderBy(i => sizes[i]).Take(Majority(x)))
            {
                kept[row] = 1;
            }

            beta = LeastSquares(x, y, kept);
        }

        return beta;
    }
}
