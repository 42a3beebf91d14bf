namespace RobustRegression;

/// <summary>Running sums for one method in one setting.</summary>
internal sealed class SimulationTally(int width)
{
    // The sums of the coefficients' errors come after these.
    private const int Fits = 0;
    private const int Squares = 1;
    private const int SquaredSquares = 2;
    private const int LeastSquares = 3;
    private const int Intervals = 4;
    private const int Covered = 5;
    private const int WeightedFits = 6;
    private const int WeightedMse = 7;
    private const int WeightedRSquared = 8;
    private const int Unsettled = 9;
    private const int Failures = 10;
    private const int Errors = 11;

    private readonly double[] sums = new double[Errors + width];
    private string? firstError;

    public static SimulationTally Sum(IEnumerable<SimulationTally> tallies) =>
        tallies.Aggregate(
            (total, next) =>
            {
                Vectors.AddScaled(total.sums, 1, next.sums);
                total.firstError ??= next.firstError;
                return total;
            }
        );

    public void Add(RegressionFit fit, RegressionFit leastSquares)
    {
        double square = SquaredError(fit);
        sums[Fits]++;
        sums[Squares] += square;
        sums[SquaredSquares] += square * square;
        sums[LeastSquares] += SquaredError(leastSquares);
        sums[Unsettled] += fit.Converged ? 0 : 1;
        for (int j = 0; j < width; j++)
        {
            Coefficient coefficient = fit.Coefficients[j];
            sums[Errors + j] += fit.Estimates[j] - 1;
            sums[Intervals] += coefficient.Lower is null ? 0 : 1;
            sums[Covered] += coefficient.Lower <= 1 && coefficient.Upper >= 1 ? 1 : 0;
        }

        if (!fit.Has(Traits.Weightless))
        {
            double[]? weights = fit.Estimate.RowWeights;
            double[] residuals = fit.Design.Residuals(fit.Estimate.Working);
            sums[WeightedFits]++;
            sums[WeightedMse] +=
                Vectors.Dot(weights is null ? residuals : Vectors.Product(weights, residuals), residuals)
                / fit.DegreesOfFreedom;
            sums[WeightedRSquared] += Determination.Of(fit.Design.Problem, true, residuals, weights);
        }
    }

    public void AddError(string message)
    {
        sums[Failures]++;
        firstError ??= message;
    }

    public SimulationCell ToCell(SimulationSetting setting, string method)
    {
        double count = sums[Fits];
        double mse = sums[Squares] / count;
        return new SimulationCell(setting, method)
        {
            Bias = (Math.Sqrt(Vectors.SumOfSquares(sums.AsSpan(Errors))) / count).FiniteOrNull(),
            Mse = mse.FiniteOrNull(),
            MseError = Math.Sqrt((sums[SquaredSquares] / count - mse * mse) / (count - 1)).FiniteOrNull(),
            Efficiency = (sums[LeastSquares] / sums[Squares]).FiniteOrNull(),
            Coverage = (sums[Covered] / sums[Intervals]).FiniteOrNull(),
            WeightedMse = (sums[WeightedMse] / sums[WeightedFits]).FiniteOrNull(),
            WeightedRSquared = (sums[WeightedRSquared] / sums[WeightedFits]).FiniteOrNull(),
            NotConverged = (int)sums[Unsettled],
            Failed = (int)sums[Failures],
            Error = firstError,
        };
    }

    private static double SquaredError(RegressionFit fit) =>
        fit.Estimates.Sum(estimate => (estimate - 1) * (estimate - 1));
}
