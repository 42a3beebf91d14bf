namespace RobustRegression;

/// <summary>Weights 1/σ̂² from a regression of the residuals' sizes. Group variances are the regression on indicators.</summary>
internal sealed class VarianceRule : WeightRule
{
    // Once a fitted σ has come out zero or less, none may fall below this share of the typical one.
    private const double FloorShare = 0.1;

    private readonly Problem problem;
    private readonly Design design;
    private readonly Work work;
    private readonly bool isSquared;
    private readonly Coding? coding;
    private readonly double[][]? predictors;
    private RegressionFit? model;
    private double floor;

    public VarianceRule(VarianceModel variance, Model fitted)
    {
        (problem, design, work) = (fitted.Problem, fitted.Design, fitted.Work);
        isSquared = variance.Form != VarianceForm.Absolute;
        if (variance.Columns.Count == 0)
        {
            return;
        }

        TableRows rows = design.Frame.Rows;
        var names = variance.Columns.Select(name => FormulaScanner.Spell(rows.Table[name].Name));
        string terms = string.Join(
            " + ",
            names.Select(name => variance.Form == VarianceForm.Groups ? $"factor({name})" : name)
        );
        coding = new Coding(
            new Formula($"{design.Frame.ResponseName} + 0 ~ {terms}", rows.Table, new Dictionary<string, string>()),
            rows
        );
        if (variance.Form == VarianceForm.Groups && coding.Variables[0] is FactorVariable groups)
        {
            RequireReplicates(groups, rows);
        }

        predictors = Array.ConvertAll(coding.Apply(rows), problem.AtOwnRows);
    }

    /// <summary>How many rows the floor held up in the last round.</summary>
    public int Floored { get; private set; }

    public override double Weigh(double[] residuals, double[] weights, bool aboutZero)
    {
        if (Vectors.LargestMagnitude(residuals) <= problem.Resolution)
        {
            return 0;
        }

        double[] sizes = Array.ConvertAll(residuals, residual => isSquared ? residual * residual : Math.Abs(residual));
        var options = new FitOptions { Threads = 1 };
        model = new Ols().Fit(
            new Design(ModelFrame.FromArrays(predictors ?? [Fitted(residuals)], sizes, options), work),
            options
        );

        double typical = sizes.Average();
        if (floor > 0 || model.Fitted.Min() <= 1e-8 * typical)
        {
            floor = typical * (isSquared ? FloorShare * FloorShare : FloorShare);
        }

        Floored = model.Fitted.Count(size => size < floor);
        for (int i = 0; i < weights.Length; i++)
        {
            weights[i] = 1 / VarianceOf(model.Fitted[i]);
        }

        return Math.Sqrt(Vectors.Dot(Vectors.Product(weights, residuals), residuals) / problem.DegreesOfFreedom);
    }

    /// <summary>The variances of new rows, with NaN where the model cannot tell.</summary>
    public double[] Predict(TableRows rows, double[] fitted)
    {
        List<Column?> needed = [.. coding?.SourceColumns.Select(old => rows.Table.Find(old.Name)) ?? []];
        if (
            model is null
            || needed.Exists(column =>
                column is null || Enumerable.Range(0, rows.Count).Any(i => column.IsMissing(rows.IndexAt(i)))
            )
        )
        {
            return Vectors.Filled(fitted.Length, double.NaN);
        }

        double[] sizes = new double[fitted.Length];
        foreach (
            (double[] column, double estimate) in (
                coding?.Apply(rows) ?? [Vectors.Filled(fitted.Length, 1), fitted]
            ).Zip(model.Estimates)
        )
        {
            Vectors.AddScaled(sizes, double.IsNaN(estimate) ? 0 : estimate, column);
        }

        return Array.ConvertAll(sizes, size => Math.Max(size, floor) > 0 ? VarianceOf(size) : double.NaN);
    }

    private static void RequireReplicates(FactorVariable groups, TableRows rows)
    {
        List<string> single =
        [
            .. groups
                .Codes(rows)
                .CountBy(code => code)
                .Where(group => group.Value < 2)
                .Select(group => groups.Suffixes[group.Key]),
        ];
        if (single.Count > 0)
        {
            throw new RegressionException(
                "A group's variance needs at least two rows, "
                    + $"and there is only one for {Phrase.List(single.Select(Phrase.Quote), most: 5)}. "
                    + "Merge those groups, or regress the variance on a column."
            );
        }
    }

    private double VarianceOf(double size) => isSquared ? Math.Max(size, floor) : Math.Pow(Math.Max(size, floor), 2);

    private double[] Fitted(double[] residuals)
    {
        double[] factors = problem.RowFactors is { } all ? problem.AtOwnRows(all) : Vectors.Filled(residuals.Length, 1);
        double[] fitted =
        [
            .. residuals.Select((residual, i) => (problem.Response[i] - residual) / factors[i] + design.ResponseCentre),
        ];

        // With no predictors the fitted values differ only by rounding, which explains nothing.
        return fitted.Max() - fitted.Min() <= design.Unweighted.Resolution ? Vectors.Filled(fitted.Length, 0) : fitted;
    }
}
