namespace RobustRegression;

/// <summary>The classical formula on the rows that reweighted LTS keeps, widened because an imprecise fit chose them.</summary>
internal sealed class TrimmedCovariance() : CovarianceRule<TrimmedEquations>("trimmed")
{
    protected override Uncertainty? Of(TrimmedEquations equations, Evidence evidence)
    {
        double scale = equations.Scale * SmallSample.LtsErrors(equations.Problem.Rows, equations.Problem.Width);
        return Uncertainty.Of(equations.UnitCovariance(evidence.Work), scale * scale);
    }
}
