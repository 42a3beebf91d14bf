namespace RobustRegression;

/// <summary>One round of reweighting.</summary>
public sealed class Iteration
{
    private readonly Func<IReadOnlyList<double>?> weights;

    internal Iteration(
        int number,
        double[] estimates,
        double? scale,
        double? change,
        Func<IReadOnlyList<double>?> weights
    )
    {
        (Number, Estimates, Scale, Change) = (number, estimates.AsReadOnly(), scale, change);
        this.weights = weights;
    }

    /// <summary>The round's number; 0 is the starting fit.</summary>
    public int Number { get; }

    /// <summary>The coefficients after the round.</summary>
    public IReadOnlyList<double> Estimates { get; }

    /// <summary>The scale that the round took from the residuals before it; null for the start.</summary>
    public double? Scale { get; }

    /// <summary>The largest move of any coefficient; null for the start.</summary>
    public double? Change { get; }

    /// <summary>Computes the weights that the round used; null for the start.</summary>
    public IReadOnlyList<double>? Weights() => weights();
}

/// <summary>The rounds of a reweighted fit.</summary>
public sealed class IterationTrace
{
    private readonly Estimate estimate;
    private readonly RoundLog rounds;

    internal IterationTrace(Estimate estimate, RoundLog rounds)
    {
        Design design = estimate.Design;
        (Design, this.estimate, this.rounds) = (design, estimate, rounds);
        Terms = [.. design.Names];
        double[][] estimates =
        [
            .. Enumerable.Range(0, rounds.Count).Select(round => design.ToUser(rounds.Coefficients(round))),
        ];
        Steps =
        [
            .. estimates.Select(
                (current, round) =>
                    new Iteration(
                        round,
                        design.WithAliased(current),
                        round == 0 ? null : rounds.Scale(round),
                        round == 0
                            ? null
                            : current.Zip(estimates[round - 1], (now, before) => Math.Abs(now - before)).Max(),
                        () => WeightsOf(round)?.AsReadOnly()
                    )
            ),
        ];
    }

    /// <summary>The coefficients' names.</summary>
    public IReadOnlyList<string> Terms { get; }

    /// <summary>The starting fit, then each round.</summary>
    public IReadOnlyList<Iteration> Steps { get; }

    internal Design Design { get; }

    internal double[] FittedAt(int round) => Design.Fitted([.. rounds.Coefficients(round)]);

    private double[]? WeightsOf(int round) =>
        round == 0 ? null
        : round == rounds.Count - 1 ? estimate.RowWeights
        : estimate.Find<Rounds>()?.WeightsFrom([.. rounds.Coefficients(round - 1)]);
}
