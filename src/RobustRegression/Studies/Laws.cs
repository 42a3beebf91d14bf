namespace RobustRegression;

/// <summary>Whether a method kept one law on the trial data.</summary>
public sealed class LawCheck
{
    internal LawCheck(string law, bool holds, string finding) => (Law, Holds, Finding) = (law, holds, finding);

    /// <summary>The law's name, such as <c>scale equivariance</c>.</summary>
    public string Law { get; }

    /// <summary>Whether it held. Data can refute a law, but never prove one.</summary>
    public bool Holds { get; }

    /// <summary>What was tried and what happened, in words.</summary>
    public string Finding { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Law} {(Holds ? "holds" : "fails")}: {Finding}";
}

/// <summary>Tries the laws of robust regression on any estimator, with seeded samples of 61 rows and 2 predictors.</summary>
public static class Laws
{
    private const int Samples = 3;

    // In scales of the errors. Rounds that have settled agree far more closely.
    private const double Agreement = 1e-4;

    // A method with a high breakdown point withstands at least this share of the rows.
    private const double HighShare = 0.3;

    /// <summary>
    /// Checks regression, scale and affine equivariance, indifference to the order of rows, and that 30% of wild
    /// responses, or of bad leverage points, leave the fit bounded.
    /// </summary>
    public static IReadOnlyList<LawCheck> Check(Estimator estimator, FitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        List<LawTrial> trials =
        [
            .. Enumerable.Range(0, Samples).Select(sample => new LawTrial(estimator, sample, options)),
        ];

        LawCheck Equivariance(string law, string change, Func<LawTrial, double> gapOf)
        {
            double gap = trials.Max(trial => gapOf(trial));
            string outcome = gap <= Agreement ? "as it should" : $"wrongly, by {Phrase.Number(gap, 2)} scales";
            return new LawCheck(law, gap <= Agreement, $"When {change}, the fit responds {outcome}.");
        }

        LawCheck Breakdown(string law, string noun, bool movesPredictor)
        {
            int withstood = trials.Min(trial => trial.MostWithstood(movesPredictor));
            string finding =
                withstood == 0
                    ? $"One {noun} carries the fit away."
                    : $"It withstands {Phrase.Count(withstood, noun)} among {LawTrial.Rows} rows, "
                        + $"or {Phrase.Number(100.0 * withstood / LawTrial.Rows, 2)}%.";
            return new LawCheck(law, withstood >= (int)(HighShare * LawTrial.Rows), finding);
        }

        return
        [
            Equivariance("regression equivariance", "a plane is added to the response", trial => trial.AfterTilt()),
            Equivariance("scale equivariance", "the response changes its unit", trial => trial.AfterRescaling()),
            Equivariance("affine equivariance", "the predictors are mixed and shifted", trial => trial.AfterMixing()),
            Equivariance("order invariance", "the rows are reversed", trial => trial.AfterReversal()),
            Breakdown("high breakdown in the response", "wild response", movesPredictor: false),
            Breakdown("high breakdown in the predictors", "bad leverage point", movesPredictor: true),
        ];
    }
}
