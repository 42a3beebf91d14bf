using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression;

/// <summary>A term's generalised variance inflation factor (Fox and Monette 1992), which its coding does not change.</summary>
internal sealed record TermInflation(string Term, double Gvif, int DegreesOfFreedom)
{
    /// <summary>On the footing of an ordinary VIF.</summary>
    public double PerCoefficient => Math.Pow(Gvif, 1.0 / DegreesOfFreedom);
}

/// <summary>
/// How nearly the predictors depend on each other. They are always taken about their means, so a model without an
/// intercept is measured with one: columns that merely lie far from zero do not repeat each other.
/// </summary>
internal sealed class Collinearity
{
    private readonly Design design;
    private readonly Design centred;

    // Where each of the design's columns stands among the kept ones of the centred design; null if it is aliased there.
    private readonly int?[] places;

    public Collinearity(Design design, Work work)
    {
        this.design = design = design.Original;
        ModelFrame frame = design.Frame;
        bool hasConstant = design.HasIntercept || design.Problem.DegreesOfFreedom == 1;
        centred = hasConstant ? design : WithIntercept(design, work);
        places = Vectors.Tabulate(
            frame.CompactX.Length,
            j => design.PlaceOf(j) is { } place && !hasConstant ? centred.PlaceOf(place + 1) : design.PlaceOf(j)
        );
    }

    private IEnumerable<IGrouping<string, int>> Terms =>
        design.Kept.Skip(design.HasIntercept ? 1 : 0).GroupBy(j => design.Frame.Coding.Columns[j].Term);

    /// <summary>The ratio of the extreme singular values of X with columns of unit length (Belsley, Kuh and Welsch 1980).</summary>
    public static double ConditionNumber(Design design, Cholesky factor) =>
        Matrix<double>.Build.DenseOfColumnArrays(Triangle(design, factor)).NormalizeColumns(2).ConditionNumber();

    /// <summary>The VIF of each coefficient but the intercept. A term that stands in for the intercept has none.</summary>
    public double?[] ByCoefficient()
    {
        Func<int[], double> inflationOf = InflationAmong(FactorOf(null));
        double?[] factors = new double?[places.Length];
        foreach (int j in Terms.Where(term => term.All(j => places[j] is not null)).SelectMany(term => term))
        {
            factors[j] = inflationOf(PlacesOf([j])).FiniteOrNull();
        }

        return factors[(design.HasIntercept ? 1 : 0)..];
    }

    /// <param name="included">1 for the rows that count and 0 for the rest, or null for all.</param>
    /// <returns>Nothing, if those rows do not determine every term.</returns>
    public List<TermInflation> ByTerm(double[]? included = null)
    {
        Cholesky factor = FactorOf(included);
        if (!factor.IsFullRank)
        {
            return [];
        }

        Func<int[], double> inflationOf = InflationAmong(factor);
        return
        [
            .. from term in Terms
            let own = PlacesOf(term)
            where own.Length > 0
            select new TermInflation(term.Key, inflationOf(own), own.Length),
        ];
    }

    private static Design WithIntercept(Design design, Work work)
    {
        ModelFrame frame = design.Frame;
        double[][] columns = [Vectors.Filled(frame.Y.Length, 1), .. design.Kept.Select(j => frame.X[j])];
        return new Design(ModelFrame.FromArrays(columns, frame.Y, new FitOptions { Weights = frame.Weights }), work);
    }

    // The logarithm of the determinant of some vectors' cross-products, by Gram–Schmidt, which overwrites them.
    private static double LogVolume(double[][] vectors)
    {
        double volume = 0;
        for (int j = 0; j < vectors.Length; j++)
        {
            double square = Vectors.SumOfSquares(vectors[j]);
            volume += Math.Log(square);
            foreach (double[] later in vectors[(j + 1)..])
            {
                Vectors.AddScaled(later, -Vectors.Dot(later, vectors[j]) / square, vectors[j]);
            }
        }

        return volume;
    }

    // The columns of the R in the user's X = QR. The working columns are XT, so RT is the transpose of the factor.
    private static double[][] Triangle(Design design, Cholesky factor)
    {
        double[][] columns = new double[design.Kept.Length][];
        for (int j = 0; j < columns.Length; j++)
        {
            columns[j] = [.. factor.Lower[j]];
            for (int k = 0; k < j; k++)
            {
                Vectors.AddScaled(columns[j], -design.Transform[k][j], columns[k]);
            }

            Vectors.Scale(columns[j], 1 / design.Transform[j][j], columns[j]);
        }

        return columns;
    }

    private int[] PlacesOf(IEnumerable<int> columns) => [.. columns.Select(j => places[j]).OfType<int>()];

    private Cholesky FactorOf(double[]? included) =>
        new WeightedSolver(centred.Problem, Work.Default).FactorOf(included);

    // With S the centred cross-products, the inflation of some columns is |S| · |S⁻¹|, both taken at those columns.
    private Func<int[], double> InflationAmong(Cholesky factor)
    {
        double[][] triangle = Triangle(centred, factor);
        double[] RowOfInverse(int place)
        {
            double[] solved = [.. centred.Transform[place]];
            factor.SolveLower(solved);
            return solved;
        }

        // The first entry of a column of R is its part along the intercept.
        int first = centred.HasIntercept ? 1 : 0;
        return own =>
            Math.Exp(
                LogVolume(Array.ConvertAll(own, place => triangle[place][first..]))
                    + LogVolume(Array.ConvertAll(own, RowOfInverse))
            );
    }
}
