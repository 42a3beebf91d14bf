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

    internal static Setting<Matrix<double>> OmegaSetting { get; } = new(nameof(Omega));

    internal static Setting<double> RhoSetting { get; } = new(nameof(Rho));

    internal override string Description =>
        omega is null ? "Generalised least squares, AR(1) errors" : "Generalised least squares, given Ω";

    internal override Type EquationType => typeof(WhitenedEquations);

    internal override IEnumerable<Setter> Setters =>
        [
            .. base.Setters,
            Setter.Of(OmegaSetting, matrix => this with { Omega = matrix }),
            Setter.Of(RhoSetting, rho => this with { Rho = rho }),
        ];

    /// <inheritdoc/>
    protected override Estimate Solve(Model model)
    {
        if (omega is not null && Rho is not null)
        {
            throw new RegressionException(
                $"gls takes either Ω ({model.Word(OmegaSetting)}) or an AR(1) correlation ({model.Word(RhoSetting)}). "
                    + "Give only one."
            );
        }

        if (model.IsResample)
        {
            throw new RegressionException("gls needs the rows in their order, so it cannot be fitted to a resample.");
        }

        TableRows rows = model.Design.Frame.Rows;
        if (omega is null)
        {
            double rho = Rho ?? EstimateRho(model, rows);
            return OnWhitened(model, Whitening.Ar1(model.Problem, rho, rows)).With(new SerialCorrelation(rho));
        }

        Estimate estimate = OnWhitened(model, Whitening.General(model.Problem, omega, rows, model.Work));
        double[] residuals = Vectors.Tabulate(rows.Count, i =>
            estimate.RowResiduals[i] / Math.Sqrt(omega[rows.IndexAt(i), rows.IndexAt(i)])
        );
        return estimate.With(NewRowErrors.Unknown) with { RowResiduals = residuals };
    }

    // Outliers are judged by each row's own error, not by its whitened mix with its neighbours'.
    private static Estimate OnWhitened(Model model, Problem whitened)
    {
        Estimate fit = DirectFits.LeastSquares(model, whitened);
        double[] ownResiduals = new ResidualPass(model.Problem, model.Work).Residuals(fit.Working);
        return new Estimate(model, fit.Working, ownResiduals, fit.Scale)
        {
            Equations = new WhitenedEquations(whitened, fit.RowResiduals, fit.Scale),
        };
    }

    private static double EstimateRho(Model model, TableRows rows)
    {
        const double Reach = 5;
        Problem problem = model.Problem;
        if (model.LeastSquares().IsExact)
        {
            return 0;
        }

        double Deviance(double stretched)
        {
            model.Work.Report("Estimating the autocorrelation", null);
            Problem whitened = Whitening.Ar1(problem, Math.Tanh(stretched), rows);
            var solver = new WeightedSolver(whitened, model.Work);
            double[] residuals = Vectors.Scratch(problem.Rows);
            solver.Solve(null, residuals);
            return problem.DegreesOfFreedom * Math.Log(Vectors.SumOfSquares(residuals))
                + Whitening.Ar1LogDeterminant(Math.Tanh(stretched), rows)
                + solver.Factor.LogDeterminant;
        }

        double best = Minimiser.Find(Deviance, -Reach, Reach, gridPoints: 21);
        if (Math.Abs(best) > Reach - 0.01)
        {
            model.Warn(
                "The estimated autocorrelation is at its bound, "
                    + "so the errors look like a random walk and the scale means little. "
                    + $"Fit differences, or give {model.Word(RhoSetting)}."
            );
        }

        return Math.Tanh(best);
    }
}
