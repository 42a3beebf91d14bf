namespace RobustRegression.Workbench;

/// <summary>
/// Says in a few sentences which rows were discounted, and what difference that made. Least squares is said to differ,
/// and its estimates are marked, only when a test says so.
/// </summary>
internal sealed class FitStory
{
    /// <summary>A difference of fewer standard errors than this is too small to matter, however sure it is.</summary>
    public const double NotableShift = 1;

    private const double TestLevel = 0.05;
    private const int MostNamed = 3;

    // Clear outliers can cost least squares its significance without moving it, by inflating its scale this much.
    private const double NotableInflation = 1.25;

    private readonly RegressionFit fit;
    private readonly RegressionFit? baseline;
    private readonly Work work;
    private readonly HypothesisTest? test;
    private readonly bool usesOwnErrors;

    public FitStory(RegressionFit fit, RegressionFit? baseline, Work work)
    {
        (this.fit, this.baseline, this.work) = (fit, baseline, work);
        test = baseline is null ? null : fit.Verdicts.LeastSquaresTest(work);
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
        Marks = [.. Shifts.Select(shift => shift > NotableShift && !IsChance)];
    }

    /// <summary>Whether each least-squares coefficient differs from this fit's enough to be pointed out.</summary>
    public IReadOnlyList<bool> Marks { get; }

    public string BaselineName => fit.Design.Frame.Weights is null ? "OLS" : "WLS";

    // How many standard errors each least-squares coefficient lies from this fit's.
    private double[] Shifts { get; }

    private bool IsChance => test is { PValue: >= TestLevel };

    private string Baseline => fit.Design.Frame.Weights is null ? "least squares" : "weighted least squares";

    public static string Significance(RegressionFit fit) => Phrase.Number(100 * (1 - fit.ConfidenceLevel), 4) + "%";

    public string Tell() =>
        string.Join(
            ' ',
            new[] { new RowStory(fit, work).Tell(), AboutCoefficients(), AboutConclusions() }.OfType<string>()
        );

    public IEnumerable<string> Legend() =>
        Marks.Contains(true)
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

    private string Term(int index) =>
        fit.Coefficients[index].Term == Coding.Intercept
            ? "the intercept"
            : Markup.InProse(fit.Coefficients[index].Term);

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
                .Range(0, Shifts.Length)
                .Where(j => Marks[j])
                .OrderBy(j => j == 0 && fit.Design.HasIntercept)
                .ThenByDescending(j => Shifts[j]),
        ];
        if (moved.Length == 0)
        {
            string caution =
                fit.IsRSquaredRobust && !fit.Has(Traits.HighBreakdown) && fit.Estimates.Count > 1
                    ? " Rows far out in the predictors can mislead both alike; mm would show that."
                    : "";
            string how = Shifts.Any(shift => shift > NotableShift)
                ? $"differ by no more than chance allows (p = {Numerals.Fixed(test?.PValue, 2)})"
                : "agree: no coefficient differs by as much as one standard error";
            return baseline.ExactFit ? null : $"This fit and {Baseline} {how}.{caution}";
        }

        var details = moved.Take(MostNamed).Select((j, k) => Difference(j, baseline, namesUnit: k == 0));
        string rest = moved.Length > MostNamed ? $", and differs on {moved.Length - MostNamed} more" : "";
        string subject = fit.Has(Traits.OffCentre)
            ? $"{Baseline}, which fits the mean and not this quantile,"
            : Baseline;
        return $"{Phrase.Capitalised(subject)} puts {Phrase.List(details)}{rest}.";
    }

    private string Difference(int index, RegressionFit leastSquares, bool namesUnit)
    {
        (Coefficient own, Coefficient other) = (fit.Coefficients[index], leastSquares.Coefficients[index]);
        double shift = Shifts[index];
        string distance = shift < 1e4 ? Numerals.Fixed(shift, 1) : Numerals.Significant(shift, 2);
        string unit = usesOwnErrors ? " standard errors away" : " of its own standard errors away";
        return $"{Term(index)} at {Numerals.Estimate(other.Estimate, other.StdError)} "
            + $"rather than {Numerals.Estimate(Cleaned(fit, own), own.StdError)} ({distance}{(namesUnit ? unit : "")})";
    }

    private string? AboutConclusions()
    {
        if (baseline is null || !fit.HasInference || !baseline.HasInference)
        {
            return null;
        }

        bool hasMoved = Marks.Contains(true);
        ClearRows clear = fit.Verdicts.Clear(work);
        bool isInflated = clear.Positions.Length > 0 && baseline.Scale > NotableInflation * clear.Scale;
        double level = 1 - fit.ConfidenceLevel;
        bool hasChanged = fit
            .Coefficients.Zip(baseline.Coefficients)
            .Any(pair => pair.First.PValue < level != pair.Second.PValue < level);
        List<string> reversed = [];
        List<string> gained = [];
        List<string> lost = [];
        for (int j = fit.Design.HasIntercept ? 1 : 0; j < Shifts.Length; j++)
        {
            (Coefficient own, Coefficient other) = (fit.Coefficients[j], baseline.Coefficients[j]);
            (bool isNow, bool wasBefore) = (own.PValue < level, other.PValue < level);

            // A p-value also crosses the level by chance, or by a wider standard error alone, so a change needs a cause.
            if (Marks[j] && isNow && own.Estimate * other.Estimate < 0)
            {
                reversed.Add(Term(j));
            }
            else if (isNow != wasBefore && (isNow ? Marks[j] || isInflated : Marks[j] && usesOwnErrors))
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
        return clauses.Any(clause => clause is not null)
                ? $"{(hasMoved ? "Conclusions" : "Even so, conclusions")} change at the {Significance(fit)} level: "
                    + $"in this fit, {string.Join("; ", clauses.OfType<string>())}."
            : hasMoved && !hasChanged ? $"No term changes its significance at the {Significance(fit)} level."
            : null;
    }
}
