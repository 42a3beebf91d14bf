namespace RobustRegression;

/// <summary>One seeded sample, changed in the ways that the laws speak of. Gaps are in scales of the errors.</summary>
internal sealed class LawTrial
{
    public const int Rows = 61;

    // Outliers lie this far out, so a fit that they carry along moves by far more than Broken.
    private const double Far = 1e6;
    private const double Broken = 100;

    private readonly Estimator estimator;
    private readonly FitOptions options;
    private readonly double[] first;
    private readonly double[] second;
    private readonly double[] clean;
    private readonly double[] response;
    private readonly double[] fitted;

    public LawTrial(Estimator estimator, int sample, FitOptions? options)
    {
        this.estimator = estimator with { Covariance = null };
        this.options = (options ?? FitOptions.Default) with
        {
            Weights = null,
            WeightColumn = null,
            AddIntercept = true,
        };
        var random = new SeededRandom(1, (3L << 48) + sample);
        first = Vectors.Tabulate(Rows, _ => random.Normal());
        second = Vectors.Tabulate(Rows, _ => random.Normal());
        clean = Vectors.Tabulate(Rows, i => 1 + first[i] + second[i] + random.Normal());

        // A few outliers make a robust method do its work.
        response = Vectors.Tabulate(Rows, i => clean[i] + (i < 6 ? 9 : 0));
        fitted = Fit(first, second, response);
    }

    public double AfterTilt()
    {
        double[] plane = Vectors.Tabulate(Rows, i => 100 - 3 * first[i] + 40 * second[i]);
        double[] moved = Fit(first, second, Vectors.Tabulate(Rows, i => response[i] + plane[i]));
        return Gap(i => moved[i] - plane[i]);
    }

    public double AfterRescaling() =>
        Array
            .ConvertAll(
                [1e-3, 1e4],
                factor =>
                {
                    double[] moved = Fit(first, second, Vectors.Scaled(response, factor));
                    return Gap(i => moved[i] / factor);
                }
            )
            .Max();

    public double AfterMixing()
    {
        double[] moved = Fit(
            Vectors.Tabulate(Rows, i => 2 * first[i] - second[i] + 50),
            Vectors.Tabulate(Rows, i => 1e3 * (first[i] + 0.5 * second[i])),
            response
        );
        return Gap(i => moved[i]);
    }

    public double AfterReversal()
    {
        int[] backwards = Vectors.Tabulate(Rows, i => Rows - 1 - i);
        double[] moved = Fit(
            Vectors.Gather(first, backwards),
            Vectors.Gather(second, backwards),
            Vectors.Gather(response, backwards)
        );
        return Gap(i => moved[backwards[i]]);
    }

    /// <summary>How many rows can be moved far away before the fit at the others follows them.</summary>
    public int MostWithstood(bool movesPredictor)
    {
        for (int count = 1; 2 * count < Rows; count++)
        {
            double[] moved = Fit(
                Vectors.Tabulate(Rows, i => first[i] + (movesPredictor && i < count ? Math.Sqrt(Far) : 0)),
                second,
                Vectors.Tabulate(Rows, i => clean[i] + (i < count ? Far : 0))
            );
            if (Enumerable.Range(count, Rows - count).Any(i => Math.Abs(moved[i] - clean[i]) > Broken))
            {
                return count - 1;
            }
        }

        return Rows / 2;
    }

    private double Gap(Func<int, double> restored) =>
        Enumerable.Range(0, Rows).Max(i => Math.Abs(restored(i) - fitted[i]));

    private double[] Fit(double[] x1, double[] x2, double[] y) =>
        [.. estimator.Fit(Design.Of([x1, x2], y, options), options).Fitted];
}
