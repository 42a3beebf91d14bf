namespace RobustRegression;

/// <summary>A⁻¹BA⁻¹, with A = Σ slope·xx′ and B = Σ square·xx′, and how firmly the rows determine it.</summary>
internal sealed class Sandwich
{
    private const int BlendSteps = 10;

    // A direction is all but flat when it has less than this share of the even slopes' curvature.
    private const double LeastCurvature = 0.1;

    private readonly WeightedRows rows;
    private readonly double[] slopes;
    private readonly double[] squares;
    private readonly double[][] bread;

    private Sandwich(WeightedRows rows, double[] slopes, double[] squares, double[][] bread)
    {
        (this.rows, this.slopes, this.squares, this.bread) = (rows, slopes, squares, bread);
        Covariance = Matrices.Sandwich(bread, rows.CrossProducts(squares));
    }

    public double[][] Covariance { get; }

    /// <summary>Slopes that leave a direction all but flat are blended with the even ones, as little as will do.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="slopes">Each row's ψ′.</param>
    /// <param name="evenSlopes">A positive multiple of the rows' weights.</param>
    /// <param name="squares">Each row's squared pull.</param>
    public static Sandwich Of(WeightedRows rows, double[] slopes, double[] evenSlopes, double[] squares)
    {
        (double[][] own, double[][] even) = (rows.CrossProducts(slopes), rows.CrossProducts(evenSlopes));
        double[] Blend(double[] first, double[] second, double share, double less = 0) =>
            Vectors.Tabulate(first.Length, i => (1 - share) * first[i] + (share - less) * second[i]);
        Cholesky? Factor(double share, double less) =>
            Cholesky.Of(Vectors.Tabulate(own.Length, j => Blend(own[j], even[j], share, less)), own.Length);

        for (int step = 0; step < BlendSteps; step++)
        {
            double share = step / (double)BlendSteps;
            if (Factor(share, LeastCurvature) is not null && Factor(share, 0) is { } factor)
            {
                return new Sandwich(rows, Blend(slopes, evenSlopes, share), squares, factor.Inverse());
            }
        }

        double perWeight = Vectors.Sum(evenSlopes) / Vectors.Sum(rows.Weights);
        return new Sandwich(rows, evenSlopes, squares, Matrices.Scale(rows.Factor.Inverse(), 1 / perWeight));
    }

    /// <summary>x′Vx for each row, or null if V is singular.</summary>
    public double[]? FittedVariances()
    {
        int width = Covariance.Length;
        return Cholesky.Of(Covariance, width)?.Inverse() is { } precision && Cholesky.Of(precision, width) is { } factor
            ? rows.DistancesBy(factor)
            : null;
    }

    /// <summary>Satterthwaite's, from how much single rows move the logarithm of the contrast's variance, through B and A.</summary>
    public double DegreesOfFreedom(double[] contrast)
    {
        double[] leads = rows.Combine(Matrices.Multiply(bread, contrast));
        Vectors.Multiply(leads, leads, leads);
        double[] moves = Vectors.Scaled(squares, 1 / Vectors.Dot(leads, squares));
        Vectors.AddScaled(moves, -2 / Vectors.Dot(leads, slopes), slopes);
        Vectors.Multiply(moves, moves, leads);
        return rows.Bounded(2 / Vectors.SumOfSquares(moves));
    }
}
