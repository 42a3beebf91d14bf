namespace RobustRegression;

/// <summary>How <see cref="FeasibleWls"/> estimates each row's error variance from the residuals.</summary>
public sealed class VarianceModel
{
    private VarianceModel(VarianceForm form, IEnumerable<string> columns)
    {
        Form = form;
        Columns = [.. columns];
    }

    internal VarianceForm Form { get; }

    internal IReadOnlyList<string> Columns { get; }

    /// <summary>Regresses |r| on the named columns or, with none, on the fitted values. That gives each σ.</summary>
    public static VarianceModel AbsoluteResiduals(params IEnumerable<string> columns) =>
        new(VarianceForm.Absolute, columns);

    /// <summary>Regresses r² on the named columns or, with none, on the fitted values. That gives each σ².</summary>
    public static VarianceModel SquaredResiduals(params IEnumerable<string> columns) =>
        new(VarianceForm.Squared, columns);

    /// <summary>Gives the rows with each value of a column their own variance, the mean of their r².</summary>
    public static VarianceModel Groups(string column) => new(VarianceForm.Groups, [column]);

    /// <inheritdoc/>
    public override string ToString()
    {
        string on = Columns.Count == 0 ? "the fitted values" : Phrase.List(Columns);
        return Form switch
        {
            VarianceForm.Groups => $"variances by {on}",
            VarianceForm.Squared => $"r² regressed on {on}",
            VarianceForm.Absolute => $"|r| regressed on {on}",
        };
    }
}

internal enum VarianceForm
{
    Absolute,
    Squared,
    Groups,
}
