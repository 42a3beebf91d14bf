using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Random;

namespace RobustRegression.Benchmarks;

/// <summary>Ten rows to a predictor, with a share of them in a cluster that lies 10 away in a random direction.</summary>
/// <param name="Predictors">p.</param>
/// <param name="Share">The share of rows in the cluster.</param>
/// <param name="Spread">Its standard deviation, where the other rows' is 1.</param>
/// <param name="Correlation">That of neighbouring predictors.</param>
/// <param name="Shift">How far its responses lie off the true plane, which is 0.</param>
internal sealed record Cluster(int Predictors, double Share, double Spread, double Correlation = 0, double Shift = 50)
{
    public RegressionFit Fit(Estimator estimator, int seed)
    {
        var normal = new Normal(0, 1, new MersenneTwister(seed, threadSafe: false));
        int rows = 10 * Predictors;
        Vector<double> centre = 10 * Vector<double>.Build.Random(Predictors, normal).Normalize(2);
        Matrix<double> x = Matrix<double>.Build.Random(rows, Predictors, normal);
        for (int j = 1; j < Predictors; j++)
        {
            x.SetColumn(j, Correlation * x.Column(j - 1) + Math.Sqrt(1 - Correlation * Correlation) * x.Column(j));
        }

        return estimator.Fit(
            x.MapIndexed((i, j, value) => i < Share * rows ? centre[j] + Spread * value : value),
            Vector<double>.Build.Random(rows, normal).MapIndexed((i, e) => i < Share * rows ? Shift + Spread * e : e)
        );
    }

    /// <summary>Whether the fit rejects the whole cluster.</summary>
    public bool IsFoundBy(RegressionFit fit) =>
        !Enumerable.Range(1, (int)(Share * fit.RowCount)).Except(fit.Outliers).Any();
}
