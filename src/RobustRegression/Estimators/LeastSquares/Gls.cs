using MathNet.Numerics.LinearAlgebra;

namespace RobustRegression;

/// <summary>
/// Generalised least squares, for errors with covariance σ²Ω. Give <see cref="Omega"/>, or else the errors are AR(1) in
/// the order of the rows.
/// </summary>
public sealed record Gls : Estimator
{
    private readonly Matrix<double>? omega;

    /// <inheritdoc/>
    public override string Name => "gls";

    /// <summary>A positive definite Ω, with a row and a column for every row of the data. It is copied.</summary>
    public Matrix<double>? Omega
    {
        get => omega?.Clone();
        init => omega = value is null ? null : Whitening.RequireSize(value).Clone();
    }

    /// <summary>The correlation of neighbouring errors under AR(1); null means that REML estimates it.</summary>
    public double? Rho
    {
        get;
        init => field = value is { } rho ? Require.StrictlyBetween(rho, -1, 1, "The autocorrelation ρ") : null;
    }

    internal override string Description =>
        omega is null ? "Generalised least squares, AR(1) errors" : "Generalised least squares, given Ω";

    internal override IReadOnlyList<CovarianceKind> Formulas => Ols.LeastSquaresFormulas;

    internal override Solution Solve(Problem problem, FitContext context)
    {
        if (omega is not null && Rho is not null)
        {
            throw new RegressionException(
                "gls takes either Ω (--omega) or an AR(1) correlation (--rho). Give only one."
            );
        }

        TableRows rows = context.Design.Frame.Rows;
        double? rho = omega is null ? Rho ?? EstimateRho(problem, rows, context) : null;
        Solution whitened = Ols.LeastSquares(Whiten(problem, rho, context), context);

        // Outliers are judged by each row's own error, not by its whitened mix with its neighbours'.
        double[] residuals = new ResidualPass(problem, context.Work).Residuals(whitened.Coefficients);
        for (int i = 0; omega is not null && i < residuals.Length; i++)
        {
            residuals[i] /= Math.Sqrt(omega[rows.IndexAt(i), rows.IndexAt(i)]);
        }

        return whitened with
        {
            Residuals = residuals,
            Autocorrelation = rho,
            RSquared = null,
            PredictsErrors = omega is null,
        };
    }

    // Only the whitened rows are exchangeable.
    internal override double[][]? Resample(Problem problem, Solution solution, FitContext context) =>
        new Ols { Seed = Seed, BootstrapSamples = BootstrapSamples }.Resample(
            Whiten(problem, solution.Autocorrelation, context),
            solution,
            context
        );

    private static double EstimateRho(Problem problem, TableRows rows, FitContext context)
    {
        const double Reach = 5;
        if (Ols.LeastSquares(problem, context.ForStart()).IsExact)
        {
            return 0;
        }

        double Deviance(double stretched)
        {
            context.Work.Report("Estimating the autocorrelation", null);
            Problem whitened = Whitening.Ar1(problem, Math.Tanh(stretched), rows);
            var solver = new WeightedSolver(whitened, context.Work);
            double[] residuals = Vectors.Scratch(problem.Rows);
            solver.Solve(null, residuals);
            return problem.DegreesOfFreedom * Math.Log(Vectors.SumOfSquares(residuals))
                + Whitening.Ar1LogDeterminant(Math.Tanh(stretched), rows)
                + solver.Factor.LogDeterminant;
        }

        double best = Minimiser.Find(Deviance, -Reach, Reach, gridPoints: 21);
        if (Math.Abs(best) > Reach - 0.01)
        {
            context.Warnings.Add(
                "The estimated autocorrelation is at its bound, "
                    + "so the errors look like a random walk and the scale means little. "
                    + "Fit differences, or give --rho."
            );
        }

        return Math.Tanh(best);
    }

    private Problem Whiten(Problem problem, double? rho, FitContext context) =>
        omega is null
            ? Whitening.Ar1(problem, rho ?? 0, context.Design.Frame.Rows)
            : Whitening.General(problem, omega, context.Design.Frame.Rows, context.Work);
}
