namespace RobustRegression;

/// <summary>
/// DFBETAS for all coefficients is as large as the data, and one coefficient's takes a whole pass over it. So they are
/// made a few at a time, and only the latest few are kept.
/// </summary>
/// <param name="design">The design.</param>
/// <param name="factor">The factor of X′X.</param>
/// <param name="deletion">Gives each row's pull.</param>
/// <param name="work">The threads to use.</param>
internal sealed class DfbetasBatches(Design design, Cholesky factor, RowDeletion deletion, Work work)
{
    private const int BatchSize = 8;

    private Batch? latest;

    /// <summary>The a for which a kept coefficient is the sum of Xa times the responses.</summary>
    public static double[] CombinationFor(Design design, Cholesky factor, int place)
    {
        double[] combination = [.. design.Transform[place]];
        factor.Solve(combination);
        return combination;
    }

    public double[] At(int place)
    {
        int first = place - place % BatchSize;
        Batch batch = latest = latest is { } known && known.First == first ? known : Compute(first);
        return batch.Columns[place - first];
    }

    private Batch Compute(int first)
    {
        double[][] combinations =
        [
            .. Enumerable
                .Range(first, Math.Min(BatchSize, design.Kept.Length - first))
                .Select(place =>
                {
                    double[] combination = CombinationFor(design, factor, place);
                    double[] whitened = [.. design.Transform[place]];
                    factor.SolveLower(whitened);
                    return Vectors.Scaled(combination, 1 / Math.Sqrt(Vectors.SumOfSquares(whitened)));
                }),
        ];
        var pass = new CombinationPass(design.Problem, combinations, work) { RowFactors = deletion.FillPulls };
        return new Batch(first, pass.Run());
    }

    private sealed record Batch(int First, double[][] Columns);
}
