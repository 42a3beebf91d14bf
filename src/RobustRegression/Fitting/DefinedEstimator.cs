namespace RobustRegression;

/// <summary>An estimator that is just a function.</summary>
internal sealed record DefinedEstimator(string Label, Func<Model, Estimate> Steps) : IterativeEstimator
{
    public override string Name => Label;

    public override string ToString() => Label;

    protected override Estimate Solve(Model model) => Steps(model);
}
