using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace RobustRegression.Benchmarks;

internal enum Trouble
{
    Clean,
    HeavyTails,
    VerticalOutliers,
    BadLeverage,
    SpreadByExponential,
    SpreadByLognormal,
    SpreadByMagnitude,
}

/// <summary>A way to draw seeded samples. Every true coefficient is 0, which costs an equivariant method nothing.</summary>
/// <param name="Rows">n.</param>
/// <param name="Predictors">The number of coefficients besides the intercept.</param>
/// <param name="Trouble">What is wrong with the errors.</param>
/// <param name="Levels">If above 1, some of those coefficients belong to a factor with so many levels.</param>
internal sealed record Scenario(int Rows, int Predictors, Trouble Trouble = Trouble.Clean, int Levels = 1)
{
    /// <summary>The number of rows, the first ones, that are moved.</summary>
    public int Spoilt => Trouble is Trouble.VerticalOutliers or Trouble.BadLeverage ? Rows / 10 : 0;

    /// <summary>Unequal variance harms the first slope most, so there that one is judged alone.</summary>
    public bool IsSpread => Trouble >= Trouble.SpreadByExponential;

    public Table Draw(int seed)
    {
        var random = new MersenneTwister(seed * 7_919 + Rows * 31 + Predictors, threadSafe: false);
        double[] Draws(Func<double> draw) => [.. Enumerable.Range(0, Rows).Select(_ => draw())];
        double Gaussian() => Normal.Sample(random, 0, 1);

        List<double[]> x = [.. Enumerable.Range(0, Predictors - Levels + 1).Select(_ => Draws(Gaussian))];
        x[0] =
            Trouble == Trouble.SpreadByExponential ? Draws(() => Exponential.Sample(random, 1))
            : Trouble == Trouble.SpreadByLognormal ? Array.ConvertAll(x[0], Math.Exp)
            : x[0];
        double[] y = Draws(Trouble == Trouble.HeavyTails ? () => StudentT.Sample(random, 0, 1, 3) : Gaussian);
        for (int i = 0; i < Rows; i++)
        {
            y[i] *= IsSpread ? Math.Abs(x[0][i]) : 1;
            bool isLeverage = i < Spoilt && Trouble == Trouble.BadLeverage;
            x[0][i] += isLeverage ? 10 : 0;
            y[i] +=
                isLeverage ? -20
                : i < Spoilt ? 10
                : 0;
        }

        var table = new Table([
            .. x.Select((column, j) => Column.FromNumbers($"x{j + 1}", column)),
            Column.FromNumbers("y", y),
        ]);
        return Levels == 1
            ? table
            : table.With(Column.FromText("g", Enumerable.Range(0, Rows).Select(i => $"level {i % Levels}")));
    }

    public override string ToString() =>
        $"{Rows} × {Predictors}"
        + (Levels > 1 ? $" with {Levels} levels" : "")
        + Trouble switch
        {
            Trouble.Clean => "",
            Trouble.HeavyTails => ", t₃",
            Trouble.VerticalOutliers => ", 10% vertical",
            Trouble.BadLeverage => ", 10% bad leverage",
            Trouble.SpreadByExponential => ", SD ∝ exponential x",
            Trouble.SpreadByLognormal => ", SD ∝ lognormal x",
            Trouble.SpreadByMagnitude => ", SD ∝ abs(x)",
        };
}
