namespace RobustRegression.Workbench;

/// <summary>Says which rows are clear outliers, and which are merely worth a look.</summary>
internal sealed class RowStory(RegressionFit fit, Work work)
{
    private readonly RowNames names = new(fit.Design.Frame);

    public string Tell()
    {
        int[] flagged = fit.OutlierPositions;
        if (flagged.Length == 0)
        {
            return fit.ExactFit
                ? "Every row lies exactly on the fit."
                : "No row lies more than 2.5 scales from the fit.";
        }

        if (fit.ExactFit)
        {
            return $"{Rows(flagged)} {Verb(flagged, "lies", "lie")} off the plane on which all other rows lie exactly.";
        }

        int[] clear = fit.Verdicts.Clear(work).Positions;
        return $"{AboutClear(clear)} {AboutMild([.. flagged.Except(clear)])}".TrimEnd();
    }

    private static string Verb(int[] rows, string one, string many) => rows.Length == 1 ? one : many;

    private string Rows(int[] positions) => Phrase.Capitalised(names.List(positions));

    private string AboutClear(int[] clear)
    {
        if (clear.Length == 0)
        {
            return "No row is a clear outlier.";
        }

        string treatment = Treatment(clear) is { } how ? $" and {Verb(clear, "was", "were")} {how}" : "";
        return $"{Rows(clear)} {Verb(clear, "lies", "lie")} far from the fit{treatment}: "
            + $"{Verb(clear, "it is a clear outlier", "they are clear outliers")}.";
    }

    private string? AboutMild(int[] mild)
    {
        if (mild.Length == 0)
        {
            return null;
        }

        double expected = fit.RowCount * fit.Verdicts.Chance(work).OutlierShare;
        string chance =
            expected < 0.05 ? "hardly any"
            : expected < 10 ? $"about {Numerals.Fixed(expected, 1)}"
            : $"about {Phrase.Whole((long)Math.Round(expected))}";
        return $"{Rows(mild)} {Verb(mild, "is", "are")} worth a look, at more than 2.5 scales: "
            + $"{Phrase.Whole(mild.Length)} of {Phrase.Whole(fit.RowCount)}, where clean data would show {chance} by chance.";
    }

    private string? Treatment(int[] rows)
    {
        if (!fit.IsRSquaredRobust || fit.Estimate.RowWeights is not { } weights)
        {
            return null;
        }

        return rows.All(i => weights[i] == 0) ? "given no weight"
            : rows.Average(i => weights[i]) < 0.9 * weights.Average() ? "discounted"
            : null;
    }
}
