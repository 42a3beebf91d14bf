namespace RobustRegression;

/// <summary>
/// An estimator that shrinks coefficients to tame collinearity. That biases them, so these fits have no p-values or
/// intervals, and their standard errors measure only spread.
/// </summary>
public abstract record RidgeEstimator : Estimator
{
    internal const string BiasNote =
        "Ridge estimates are shrunk towards zero on purpose, so there are no p-values or intervals; "
        + "a standard error omits that bias.";

    private protected RidgeEstimator() { }

    /// <summary>The ridge constant, or the rule that chooses it.</summary>
    public RidgeConstant K { get; init; } = RidgeConstant.Hkb;

    /// <summary>What the penalty acts on.</summary>
    public RidgeForm Form { get; init; } = RidgeForm.Standardized;

    private protected string Settings => $"{Form.ToString().ToLowerInvariant()} form, k: {K}";

    internal static double HkbConstant(Penalty penalty, Solution pilot, int degreesOfFreedom)
    {
        double size = penalty.Size(pilot.Coefficients);
        return size > 0 ? penalty.Rank * Vectors.SumOfSquares(pilot.Residuals) / degreesOfFreedom / size : 0;
    }

    internal override Design Adapt(Design design) => RidgePenalty.Of(Form).Share(design);

    /// <summary>Solves (X′WX + kI)β = X′Wy, where the pilot fit supplies β and s² for the HKB rule.</summary>
    private protected Solution Shrink(Problem problem, Solution pilot, double[]? weights, FitContext context)
    {
        var path = new RidgePath(problem, weights, RidgePenalty.Of(Form).On(problem, context.Design), context.Work);
        double k = K.Value
            ?? (K == RidgeConstant.Gcv ? path.BestByGcv() : HkbConstant(path.Penalty, pilot, problem.DegreesOfFreedom));
        RidgePoint point = path.At(k);
        if (!point.Factor.IsFullRank)
        {
            throw new RegressionException(
                "The raw penalty overwhelms columns of such different sizes. Use the standardized form."
            );
        }

        double[] residuals = new ResidualPass(problem, context.Work).Residuals(point.Coefficients);
        double scale = weights is null
            ? Math.Sqrt(Vectors.SumOfSquares(residuals) / (problem.Rows - point.EffectiveParameters))
            : new Selector(problem.Rows).MedianDistance(residuals) / 0.6745;
        scale = scale <= problem.Resolution ? 0 : scale;
        context.Notes.Add(BiasNote);
        bool hasIntercept = context.Design.HasIntercept;
        return new Solution(point.Coefficients, residuals, scale)
        {
            K = k,
            Weights = weights,
            IsBiased = true,
            IsExact = scale == 0,
            Covariance = context.Covariance is null
                ? null
                : Matrices.Scale(Matrices.Sandwich(point.Factor.Inverse(), path.Gram), scale * scale),
            RSquared = () => Determination.Of(problem, hasIntercept, residuals, weights),
        };
    }
}
