namespace RobustRegression.Workbench;

/// <summary>Says in two or three sentences which rows were discounted, and what difference that made.</summary>
internal sealed class FitStory
{
    /// <summary>On clean data, efficient methods stay well within one standard error of least squares.</summary>
    public const double NotableShift = 1;

    private const int MostNamed = 3;

    private readonly RegressionFit fit;
    private readonly RegressionFit? baseline;
    private readonly bool usesOwnErrors;

    public FitStory(RegressionFit fit, RegressionFit? baseline)
    {
        (this.fit, this.baseline) = (fit, baseline);
        double[] ShiftsBy(RegressionFit? yardstick) =>
            [
                .. (yardstick?.Coefficients ?? []).Select(
                    (each, j) =>
                        each.StdError > 0
                            ? Math.Abs(fit.Estimates[j] - baseline?.Estimates[j] ?? 0) / each.StdError.Value
                            : 0
                ),
            ];

        // Two fits agree only if they are close by the standard errors of both.
        double[] own = ShiftsBy(baseline is not null && fit.HasInference ? fit : null);
        usesOwnErrors = Array.Exists(own, shift => shift > NotableShift);
        Shifts = usesOwnErrors ? own : ShiftsBy(baseline);
    }

    /// <summary>How many standard errors each least-squares coefficient lies from this fit's.</summary>
    public IReadOnlyList<double> Shifts { get; }

    public string BaselineName => fit.Design.Frame.Weights is null ? "OLS" : "WLS";

    private string Baseline => fit.Design.Frame.Weights is null ? "least squares" : "weighted least squares";

    public static string Significance(RegressionFit fit) => Phrase.Number(100 * (1 - fit.ConfidenceLevel), 4) + "%";

    public string Tell() =>
        string.Join(' ', new[] { AboutRows(), AboutCoefficients(), AboutConclusions() }.OfType<string>());

    public IEnumerable<string> Legend() =>
        Shifts.Any(shift => shift > NotableShift)
            ? [$"Marked {BaselineName} estimates lie more than one standard error from this fit's."]
            : [];

    /// <summary>The estimate, with what is only rounding in an exact fit shown as zero.</summary>
    public static double? Cleaned(RegressionFit fit, Coefficient coefficient)
    {
        bool isRounding =
            fit.ExactFit
            && coefficient.Estimate is { } estimate
            && Math.Abs(estimate) * Vectors.LargestMagnitude(fit.Design.Frame.X[fit.IndexOf(coefficient.Term)])
                <= fit.Design.Unweighted.Resolution;
        return isRounding ? 0 : coefficient.Estimate;
    }

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    private string Term(int index) =>
        fit.Coefficients[index].Term == Coding.Intercept
            ? "the intercept"
            : Markup.InProse(fit.Coefficients[index].Term);

    private string AboutRows()
    {
        int[] flagged = fit.OutlierPositions;
        if (flagged.Length == 0)
        {
            return fit.ExactFit
                ? "Every row lies exactly on the fit."
                : "No row lies more than 2.5 scales from the fit.";
        }

        string rows = Capitalised(new RowNames(fit.Design.Frame).List(flagged));
        bool isOne = flagged.Length == 1;
        if (fit.ExactFit)
        {
            return $"{rows} {(isOne ? "lies" : "lie")} off the plane on which all other rows lie exactly.";
        }

        string chance =
            fit.ExpectedOutliers < 10
                ? Numerals.Fixed(fit.ExpectedOutliers, 1)
                : Phrase.Whole((long)Math.Round(fit.ExpectedOutliers));
        string treatment = Treatment(flagged) is { } how ? $" and {(isOne ? "was" : "were")} {how}" : "";
        return $"{rows} {(isOne ? "lies" : "lie")} more than 2.5 scales from the fit{treatment}: "
            + $"{Phrase.Whole(flagged.Length)} of "
            + $"{Phrase.Whole(fit.RowCount)}, where clean data would show about {chance} by chance.";
    }

    private string? Treatment(int[] flagged)
    {
        if (!fit.IsRSquaredRobust || fit.Estimate.RowWeights is not { } weights)
        {
            return null;
        }

        return flagged.All(i => weights[i] == 0) ? "given no weight"
            : flagged.Average(i => weights[i]) < 0.9 * weights.Average() ? "discounted"
            : null;
    }

    private string? AboutCoefficients()
    {
        if (baseline is null)
        {
            return !fit.Has(Traits.LeastSquares)
                    ? "The most extreme rows overwhelm least squares, which has no fit to compare."
                : fit.ExactFit ? null
                : "Least squares bends towards outliers, which can hide them; compare it with the method mm.";
        }

        // The intercept moves whenever a slope does, so it is named last.
        int[] moved =
        [
            .. Enumerable
                .Range(0, Shifts.Count)
                .Where(j => Shifts[j] > NotableShift)
                .OrderBy(j => j == 0 && fit.Design.HasIntercept)
                .ThenByDescending(j => Shifts[j]),
        ];
        if (moved.Length == 0)
        {
            string caution =
                fit.IsRSquaredRobust && !fit.Has(Traits.HighBreakdown) && fit.Estimates.Count > 1
                    ? " Rows far out in the predictors can mislead both alike; mm would show that."
                    : "";
            return baseline.ExactFit
                ? null
                : $"This fit and {Baseline} agree: no coefficient differs by as much as one standard error.{caution}";
        }

        string whose = usesOwnErrors ? "" : "of its own ";
        var details = moved
            .Take(MostNamed)
            .Select(
                (j, k) =>
                    $"{Term(j)} at {Numerals.Estimate(baseline.Coefficients[j].Estimate, baseline.Coefficients[j].StdError)} rather than "
                    + $"{Numerals.Estimate(Cleaned(fit, fit.Coefficients[j]), fit.Coefficients[j].StdError)} "
                    + $"({(Shifts[j] < 1e4 ? Numerals.Fixed(Shifts[j], 1) : Numerals.Significant(Shifts[j], 2))}{(k == 0 ? $" {whose}standard errors away" : "")})"
            );
        string rest = moved.Length > MostNamed ? $", and differs on {moved.Length - MostNamed} more" : "";
        string subject = fit.Has(Traits.OffCentre)
            ? $"{Baseline}, which fits the mean and not this quantile,"
            : Baseline;
        return $"{Capitalised(subject)} puts {Phrase.List(details)}{rest}.";
    }

    private string? AboutConclusions()
    {
        if (baseline is null || !fit.HasInference || !baseline.HasInference)
        {
            return null;
        }

        double level = 1 - fit.ConfidenceLevel;
        List<string> reversed = [];
        List<string> gained = [];
        List<string> lost = [];
        for (int j = fit.Design.HasIntercept ? 1 : 0; j < Shifts.Count; j++)
        {
            (Coefficient own, Coefficient other) = (fit.Coefficients[j], baseline.Coefficients[j]);
            (bool isNow, bool wasBefore) = (own.PValue < level, other.PValue < level);
            if (isNow && own.Estimate * other.Estimate < 0)
            {
                reversed.Add(Term(j));
            }
            else if (isNow != wasBefore)
            {
                (isNow ? gained : lost).Add(Term(j));
            }
        }

        string? Clause(List<string> terms, string one, string many) =>
            terms.Count == 0 ? null : $"{Phrase.List(terms, MostNamed + 1)} {(terms.Count == 1 ? one : many)}";
        string?[] clauses =
        [
            Clause(reversed, "changes sign and is significant", "change sign and are significant"),
            Clause(gained, "becomes significant", "become significant"),
            Clause(lost, "is no longer significant", "are no longer significant"),
        ];
        bool hasMoved = Shifts.Any(shift => shift > NotableShift);
        return clauses.Any(clause => clause is not null)
                ? $"{(hasMoved ? "Conclusions" : "Even so, conclusions")} change at the {Significance(fit)} level: "
                    + $"in this fit, {string.Join("; ", clauses.OfType<string>())}."
            : hasMoved ? $"No term changes its significance at the {Significance(fit)} level."
            : null;
    }
}
