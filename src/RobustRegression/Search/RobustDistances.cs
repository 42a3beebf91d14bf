namespace RobustRegression;

/// <summary>Each row's distance from the bulk of the numeric predictors, by the reweighted minimum covariance determinant.</summary>
/// <param name="Distances">One for each row.</param>
/// <param name="Dimensions">The number of predictors behind them.</param>
/// <param name="Notes">What was left out or approximated.</param>
internal sealed record RobustDistances(double[] Distances, int Dimensions, IReadOnlyList<string> Notes)
{
    private const double Coverage = 0.975;

    public double Cutoff =>
        Dimensions == 0 ? double.PositiveInfinity : Math.Sqrt(Distributions.ChiSquaredQuantile(Coverage, Dimensions));

    public static RobustDistances Of(Design design, int seed, Work work)
    {
        ModelFrame frame = design.Frame;
        int n = frame.Y.Length;
        var selector = new Selector(n);
        List<string> notes = [];
        List<(double[] Values, double Median, double Mad)> columns = [];
        foreach (int j in design.Kept.Where(j => IsNumeric(frame.Coding.Columns[j])))
        {
            double median = selector.Median(frame.CompactX[j]);
            double mad = 1.4826 * selector.MedianDistance(frame.CompactX[j], median);
            if (mad > 0 && frame.CompactX[j].Distinct().Skip(2).Any())
            {
                columns.Add((frame.CompactX[j], median, mad));
            }
            else
            {
                notes.Add(
                    $"Robust distances leave out {frame.Coding.Columns[j].Name}, which mostly takes one or two values."
                );
            }
        }

        double[] squares = new double[n];
        int dimensions = columns.Count;
        if (
            dimensions > 0
            && !TryMcd([.. columns.Select(column => column.Values)], seed, work, ref squares, ref dimensions)
        )
        {
            notes.Add(
                "Most rows share one linear relation among the predictors, "
                    + "so robust distances use medians and MADs alone."
            );
            foreach ((double[] values, double median, double mad) in columns)
            {
                double[] standardized = Vectors.Scaled(values, 1 / mad, median);
                Vectors.AddScaled(squares, 1, Vectors.Product(standardized, standardized));
            }
        }

        // The roots take the squares' place.
        double[] distances = squares;
        for (int i = 0; i < n; i++)
        {
            distances[i] = Math.Sqrt(Math.Max(0, squares[i]));
        }

        return new RobustDistances(distances, dimensions, notes);
    }

    private static bool IsNumeric(CodedColumn column) =>
        column.Parts.Length > 0 && !column.Parts.Any(part => part.Variable is FactorVariable);

    private static bool TryMcd(double[][] columns, int seed, Work work, ref double[] squares, ref int dimensions)
    {
        int n = squares.Length;
        if (n <= columns.Length + 1)
        {
            return false;
        }

        Problem problem = new Design(ModelFrame.FromArrays(columns, new double[n], FitOptions.Default), work).Problem;
        int starts = Math.Min(500, SubsetSearch.DefaultStarts(problem));
        Candidate best = new SubsetSearch((rows, nested) => new McdRefiner(rows, nested), seed, work).Run(
            problem,
            starts
        );
        if (!double.IsFinite(best.Objective))
        {
            return false;
        }

        var refiner = new McdRefiner(problem, work);
        int p = dimensions = problem.Width - 1;
        double shrinkage = Distributions.TrimmedVariance(problem.Majority / (double)n, p);
        double limit = Distributions.ChiSquaredQuantile(Coverage, p) * SmallSample.McdCutoff(n, p) / shrinkage;

        // The squares are yet to come, so their array is free.
        double[] kept = squares;
        double size = Trimmer.KeepUpTo(limit, refiner.Misfits(best.State), kept);
        squares = refiner.Misfits(refiner.Start(kept));
        Vectors.Scale(squares, (size - 1) / size * Distributions.TrimmedVariance(Coverage, p), squares);
        return true;
    }
}
