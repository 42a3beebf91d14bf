using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Quantile regression: the exact minimum of Σ r·(τ − [r &lt; 0]).</summary>
/// <param name="Tau">The quantile of the response to fit.</param>
public sealed record QuantileRegression(double Tau = 0.5) : Estimator
{
    /// <summary>The quantile of the response to fit.</summary>
    public double Tau
    {
        get;
        init => field = Checked(value);
    } = Checked(Tau);

    /// <inheritdoc/>
    public override string Name => "quantile";

    internal override string Description => $"Quantile regression (τ = {Phrase.Number(Tau)})";

    internal override IReadOnlyList<CovarianceKind> Formulas => [CovarianceKind.Sparsity];

    internal override Solution Solve(Problem problem, FitContext context)
    {
        List<Vertex>? path = problem.Rows <= QuantileSolver.SimplexRows && !context.IsResample ? [] : null;
        QuantileOptimum optimum = QuantileSolver.Solve(problem, Tau, context.Work, path);
        var solver = new WeightedSolver(problem, context.Work);
        optimum = optimum with { IsProven = optimum.IsProven && !HasFillValues(problem, solver.FactorOf(null)) };
        context.Warnings.AddRange(WarningsAbout(optimum));
        double rowsBeyond = problem.Rows * Math.Min(Tau, 1 - Tau);
        if (Tau != 0.5 && rowsBeyond < problem.Width)
        {
            context.Warnings.Add(
                $"Only about {Phrase.Number(rowsBeyond, 2)} rows can lie beyond this quantile, "
                    + "too few to place it or to trust its standard "
                    + "errors. Choose a --tau nearer 0.5, or add rows."
            );
        }

        double[] residuals = solver.Residuals(optimum.Coefficients);
        ReadOnlySpan<double> free = FreeResiduals(problem, residuals, out int zeros);
        double scale =
            zeros >= problem.Majority && zeros > problem.Width
                ? 0
                : new Selector(free.Length).MedianDistance(free) / 0.6745;
        double objective = Simplex.Objective(residuals, Tau);
        bool hasIntercept = context.Design.HasIntercept;
        return new Solution(optimum.Coefficients, residuals, scale)
        {
            HasWeights = false,
            Converged = optimum.IsProven,
            IsExact = scale == 0,
            Iterations = optimum.Steps,
            Objective = objective,
            Vertices = path,
            Covariance =
                context.Covariance is null || scale == 0 || rowsBeyond < 1
                    ? null
                    : SparsityCovariance.Of(Tau, free, solver.FactorOf(null), problem.Resolution),
            RSquared = () => 1 - objective / ObjectiveWithoutPredictors(problem, hasIntercept),
            IsRSquaredRobust = true,
            PredictsErrors = false,
        };
    }

    private static double Checked(double tau) => Require.StrictlyBetween(tau, 0, 1, "The quantile τ");

    // Beside a value this far out, the other rows' share of the gradient is lost to rounding.
    private static bool HasFillValues(Problem problem, Cholesky factor)
    {
        double[] sizes = [.. problem.Spreads.Value.Select((spread, j) => Math.Sqrt(factor.Diagonal(j)) / spread)];
        return sizes.Max() > 1e13 * (problem.RowFactors?.Max() ?? 1);
    }

    private static IEnumerable<string> WarningsAbout(QuantileOptimum optimum)
    {
        if (!optimum.IsProven)
        {
            yield return "The simplex did not converge for certain: rounding may hide a better corner. "
                + "Look for fill values such as 1e20 among the predictors, and for collinear terms.";
        }

        if (optimum.Uniqueness != Uniqueness.Unique)
        {
            string verdict =
                optimum.Uniqueness == Uniqueness.NotUnique
                    ? "is not unique: other"
                    : "may not be unique: with these ties, other";
            yield return $"The solution {verdict} coefficients can fit exactly as well. "
                + "Read them as one choice from a range, or use huber.";
        }
    }

    // The q residuals that the fit forces to zero say nothing about the errors.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<double> FreeResiduals(Problem problem, double[] residuals, out int zeros)
    {
        double[] free = Vectors.Scratch(residuals.Length);
        int count = 0;
        zeros = 0;
        for (int i = 0; i < residuals.Length; i++)
        {
            bool isZero = problem.IsZero(i, residuals[i]);
            zeros += isZero ? 1 : 0;
            if (!isZero || zeros > problem.Width)
            {
                free[count++] = isZero ? 0 : residuals[i];
            }
        }

        return free.AsSpan(0, count);
    }

    // The baseline of Koenker and Machado's (1999) R¹.
    private double ObjectiveWithoutPredictors(Problem problem, bool hasIntercept)
    {
        if (!hasIntercept)
        {
            return Simplex.Objective(problem.Response, Tau);
        }

        Problem constant = problem with { Columns = problem.Columns[..1], Centres = [0], KnownFactor = null };
        double[] level = QuantileSolver.Solve(constant, Tau, Work.Default).Coefficients;
        return Simplex.Objective(new ResidualPass(constant, Work.Default).Residuals(level), Tau);
    }
}
