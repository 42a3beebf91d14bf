namespace RobustRegression;

/// <summary>Fast-S (Salibián-Barrera and Yohai 2006): reweighting steps, each of which lowers the M-scale.</summary>
internal sealed class SRefiner : RegressionRefiner
{
    private readonly MScale scale;
    private readonly LossRule rule;

    public SRefiner(Problem problem, IScaleLoss loss, Work work)
        : base(problem, work)
    {
        scale = new MScale(problem, loss);
        rule = scale.Rule();
    }

    public override Candidate Refine(double[] state, int steps)
    {
        double[] coefficients = [.. state];
        scale.Reset();

        // The scale is flat at its minimum, so this ranks candidates to about eight digits. The winner is finished later.
        Outcome outcome = Workspace.Run(coefficients, rule, new Stopping(steps, Precision: 1e-4));
        double objective = outcome.Ending == Ending.ExactFit ? 0 : scale.Of(Residuals);
        return objective == 0 ? Exact(coefficients) : new Candidate(coefficients, objective);
    }
}
