namespace RobustRegression;

/// <summary>n/(n − q) · A⁻¹(Σ(wr)²xx′)A⁻¹, with A = Σψ′xx′. For S and MM it allows for the estimated scale instead.</summary>
internal sealed class SandwichCovariance() : CovarianceRule<WeightedEquations>("sandwich")
{
    private const int FewRows = 50;

    public static Uncertainty? AtKnownScale(IScores equations, Work work)
    {
        if (equations.Bread(work) is not { } bread)
        {
            return null;
        }

        Problem problem = equations.Problem;
        double[] pulls = equations.Pulls();
        double[][] meat = new GramPass(problem, work).Copy(Vectors.Product(pulls, pulls));
        return Uncertainty.Of(Matrices.Sandwich(bread, meat), problem.Rows / (double)problem.DegreesOfFreedom);
    }

    protected override Uncertainty? Of(WeightedEquations equations, Evidence evidence) =>
        equations is TwoStageEquations twoStage
            ? WithEstimatedScale(twoStage, evidence)
            : AtKnownScale(equations, evidence.Work);

    private static Uncertainty? WithEstimatedScale(TwoStageEquations equations, Evidence evidence)
    {
        string bootstrap = evidence.Word(Use(CovarianceKind.Bootstrap));
        double[][]? covariance = equations.Inference(evidence.Work).Sandwich();
        if (
            covariance is not null
            && Matrices.Diagonal(Matrices.Sandwich(evidence.Design.Transform, covariance)).All(variance => variance > 0)
        )
        {
            string note =
                $"With fewer than {FewRows} rows, these intervals are too short. "
                + $"{evidence.Word(Use(CovarianceKind.Adjusted))} mends that.";
            return new Uncertainty(covariance) { Notes = equations.Problem.Rows < FewRows ? [note] : [] };
        }

        CovarianceRule substitute = Of(CovarianceKind.H1);
        string warning =
            "The sandwich formula gave a variance that is not positive, as it can with few rows, "
            + $"so the standard errors are {substitute.Name}'s. Compare them with {bootstrap}.";
        return substitute.Of(evidence) is { } other
            ? other with
            {
                Substitute = substitute,
                Warnings = [warning],
            }
            : null;
    }
}
