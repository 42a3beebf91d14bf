namespace RobustRegression;

/// <summary>
/// A model frame made ready to solve. Estimators work on centred or orthogonalised columns of full rank, whose
/// coefficients γ give the user's as β = Tγ, plus the response's centre in the intercept.
/// </summary>
internal sealed class Design
{
    private readonly WorkingBasis basis;

    public Design(ModelFrame frame, Work work)
    {
        Frame = frame;
        basis = WorkingBasis.Find(frame, work);
        IReadOnlyList<Level> levels = LevelFinder.Find(frame);
        Unweighted = basis.Unweighted with { Levels = levels };
        Problem = basis.Weighted with { Levels = levels };
        Warnings = [.. frame.Warnings];
        if (Kept.Length < frame.CompactX.Length)
        {
            List<string> aliased =
            [
                .. frame.Coding.Columns.Where((_, j) => PlaceOf(j) is null).Select(column => column.Name),
            ];
            Warnings.Add(
                $"No estimate for {Phrase.List(aliased)}: "
                    + $"{(aliased.Count == 1 ? "it is" : "each is")} constant or a combination "
                    + "of earlier terms, so the fit leaves it out. Remove it from the formula."
            );
        }

        List<string> single = [.. levels.Where(level => level.Rows.Length == 1).Select(level => level.Name)];
        if (single.Count > 0)
        {
            Warnings.Add(
                $"There is only one row with {(single.Count > 1 ? "each of " : "")}{Phrase.List(single, most: 5)}. "
                    + "Such a row can be fitted exactly, so it cannot be checked and "
                    + "its own term's standard error may be far too small. Many such rows also shrink a robust "
                    + "scale, and so every standard error. Merge rare levels, or add rows."
            );
        }
    }

    public ModelFrame Frame { get; }

    /// <summary>What estimators solve: the rows multiplied by the roots of any precision weights.</summary>
    public Problem Problem { get; }

    public Problem Unweighted { get; }

    /// <summary>The columns of the frame that are not aliased.</summary>
    public int[] Kept => basis.Kept;

    /// <summary>T, by rows.</summary>
    public double[][] Transform => basis.Transform;

    public double ResponseCentre => basis.ResponseCentre;

    public bool HasIntercept => Frame.Coding.HasIntercept;

    public List<string> Warnings { get; }

    /// <summary>The names of all coefficients, aliased ones included.</summary>
    public IEnumerable<string> Names => Frame.Coding.Columns.Select(column => column.Name);

    /// <summary>Where a column of the frame stands among the kept ones; null if it is aliased.</summary>
    public int? PlaceOf(int column) => Array.BinarySearch(Kept, column) is >= 0 and int place ? place : null;

    /// <inheritdoc cref="ModelFrame.FromFormula"/>
    public static Design Of(Table table, string text, FitOptions options, IEnumerable<string> alsoUsed) =>
        new(ModelFrame.FromFormula(table, text, options, alsoUsed), options.ToWork());

    /// <inheritdoc cref="ModelFrame.FromArrays"/>
    public static Design Of(double[][] predictors, double[] response, FitOptions options) =>
        new(ModelFrame.FromArrays(predictors, response, options), options.ToWork());

    /// <summary>The user's coefficients for the kept columns.</summary>
    public double[] ToUser(ReadOnlySpan<double> working)
    {
        double[] user = new double[working.Length];
        for (int j = 0; j < user.Length; j++)
        {
            user[j] = Vectors.CompensatedDot(Transform[j], working);
        }

        user[0] += ResponseCentre;
        return user;
    }

    /// <summary>Spreads values for the kept columns over all columns, with NaN for the aliased ones.</summary>
    public double[] WithAliased(double[] kept)
    {
        double[] all = Vectors.Filled(Frame.CompactX.Length, double.NaN);
        for (int j = 0; j < kept.Length; j++)
        {
            all[Kept[j]] = kept[j];
        }

        return all;
    }

    /// <summary>The fitted values of the frame's rows, in the response's units.</summary>
    public double[] Fitted(double[] working) =>
        Vectors.Scaled(new ResidualPass(Unweighted, Work.Default).Fitted(working), 1, -ResponseCentre);

    public double[] Residuals(double[] working) => new ResidualPass(Unweighted, Work.Default).Residuals(working);
}
