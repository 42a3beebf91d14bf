namespace RobustRegression;

/// <summary>The rows of a weighted fit, with the leverages that small-sample corrections rest on.</summary>
internal sealed class WeightedRows
{
    private const int ManyRows = 20_000;
    private const int ManyPerCoefficient = 200;

    private readonly Problem problem;
    private readonly Work work;
    private readonly double[] rooms;

    public WeightedRows(Problem problem, double[] weights, Work work)
    {
        (this.problem, Weights, this.work) = (problem, weights, work.Later());
        Factor = new WeightedSolver(problem, work).FactorOf(weights);
        Distances = DistancesBy(Factor);
        rooms = Vectors.Tabulate(weights.Length, i => 1 - weights[i] * Distances[i] is > 1e-9 and var room ? room : 0);
    }

    public double[] Weights { get; }

    /// <summary>The factor of X′WX.</summary>
    public Cholesky Factor { get; }

    /// <summary>x′(X′WX)⁻¹x, which times the weight is the leverage h.</summary>
    public double[] Distances { get; }

    /// <summary>Whether the rows are so many, at every level, that the corrections would be lost in the rounding.</summary>
    public static bool AreMany(Problem problem) =>
        problem.Rows >= Math.Max(ManyRows, ManyPerCoefficient * problem.Width)
        && problem.Levels.All(level => level.Rows.Length >= ManyPerCoefficient);

    public double[] DistancesBy(Cholesky factor) => new LeveragePass(problem, work).Run(factor.Lower);

    public double[][] CrossProducts(double[] multipliers) => new GramPass(problem, work).Copy(multipliers);

    public double[] Combine(double[] coefficients) => new ResidualPass(problem, work).Fitted(coefficients);

    /// <summary>Divides by 1 − h. A row of leverage 1 tells nothing of its own variance, so it gets the common one.</summary>
    public double[] Unshrunk(double[] squares)
    {
        double common = Vectors.Sum(squares) / Math.Max(1, Vectors.Dot(Weights, rooms));
        return Vectors.Tabulate(squares.Length, i => rooms[i] == 0 ? common * Weights[i] : squares[i] / rooms[i]);
    }

    /// <summary>
    /// Bell and McCaffrey's (2002), for equal normal errors. This is their lower bound (Σc)²/Σ(c²/(1 − h)), with c each
    /// row's share of the contrast's variance. It is exact for a group's mean, and needs no sum over pairs of rows.
    /// </summary>
    public double DegreesOfFreedom(double[] contrast)
    {
        double[] direction = [.. contrast];
        Factor.Solve(direction);
        double[] leads = Combine(direction);
        (double sum, double squares) = (0, 0);
        for (int i = 0; i < leads.Length; i++)
        {
            double share = Weights[i] * leads[i] * leads[i];
            sum += share;
            squares += rooms[i] == 0 ? 0 : share * share / rooms[i];
        }

        return Bounded(sum * sum / squares);
    }

    /// <summary>Keeps degrees of freedom between 1 and n − q, which is also the answer where they are undefined.</summary>
    public double Bounded(double degrees) =>
        double.IsNaN(degrees) ? problem.DegreesOfFreedom : Math.Clamp(degrees, 1, problem.DegreesOfFreedom);
}
