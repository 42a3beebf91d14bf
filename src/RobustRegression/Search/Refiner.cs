namespace RobustRegression;

/// <summary>A trial solution and its objective, which is lower when better.</summary>
internal sealed record Candidate(double[] State, double Objective);

/// <summary>What one high-breakdown criterion contributes to the search: a workspace for one thread and one set of rows.</summary>
internal abstract class Refiner(Problem problem, Work work)
{
    public const int UntilSettled = Stopping.DefaultRounds;

    /// <summary>A workspace for drawing starts.</summary>
    public RowBasis Basis => field ??= new RowBasis(Problem);

    protected Problem Problem { get; } = problem;

    protected Work Work { get; } = work;

    /// <summary>The trial solution through the rows of a basis.</summary>
    public abstract double[] Start(RowBasis basis);

    /// <summary>The trial solution from the rows of weight 1.</summary>
    public abstract double[] Start(double[] weights);

    /// <summary>Takes up to this many steps, none of which raises the objective.</summary>
    public abstract Candidate Refine(double[] state, int steps);

    /// <summary>How badly the solution fits each row, by magnitude.</summary>
    public abstract double[] Misfits(double[] state);

    /// <summary>Tries costlier moves than <see cref="Refine"/> makes.</summary>
    public virtual Candidate Polish(Candidate candidate) => candidate;
}

/// <summary>A refiner whose state is the regression coefficients.</summary>
internal abstract class RegressionRefiner(Problem problem, Work work) : Refiner(problem, work)
{
    protected Reweighter Workspace { get; } = new(problem, work);

    protected WeightedSolver Solver => Workspace.Solver;

    protected double[] Residuals => Workspace.Residuals;

    protected double[] Weights => Workspace.Weights;

    public override double[] Start(RowBasis basis) => basis.Interpolate(Problem.Response);

    public override double[] Start(double[] weights)
    {
        double[] coefficients = new double[Problem.Width];
        Solver.Step(weights, Problem.Response, coefficients);
        return coefficients;
    }

    public override double[] Misfits(double[] state) => Solver.Residuals(state);

    /// <summary>Exact fits beat all others, and among them the one through most rows wins. The residuals must be current.</summary>
    protected Candidate Exact(double[] coefficients) =>
        new(coefficients, -ExactPlane.Mark(Problem, Residuals, Weights));
}
