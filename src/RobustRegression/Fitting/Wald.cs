namespace RobustRegression;

/// <summary>The Wald test that several coefficients are all zero.</summary>
internal static class Wald
{
    public static HypothesisTest Test(RegressionFit fit, List<string> terms)
    {
        if (!fit.HasInference || fit.Uncertainty?.Covariance is not { } covariance)
        {
            throw new RegressionException(
                $"This {fit.Method} fit is biased, exact or without standard errors, so it has no valid test. "
                    + "Use another method or the bootstrap."
            );
        }

        Design design = fit.Design;
        int[] places =
        [
            .. terms
                .SelectMany(term => ColumnsOf(term, design))
                .Distinct()
                .Select(design.PlaceOf)
                .OfType<int>()
                .Order(),
        ];
        if (places.Length == 0)
        {
            throw new RegressionException(
                "There is no estimated coefficient to test. Name at least one term that is not aliased."
            );
        }

        (double[][] contrasts, double[] values) = Orthogonalised(
            Array.ConvertAll(places, place => design.Transform[place].ToArray()),
            Array.ConvertAll(places, place => fit.Estimates[design.Kept[place]]),
            covariance
        );
        Cholesky factor =
            Cholesky.Of(Matrices.Sandwich(contrasts, covariance), places.Length)
            ?? throw new RegressionException(
                "The covariance of these terms is singular. Test fewer terms, or use another covariance."
            );
        factor.SolveLower(values);

        string hypothesis =
            $"{Phrase.List(places.Select(place => fit.Coefficients[design.Kept[place]].Term))} "
            + $"{(places.Length == 1 ? "is" : "are all")} zero";
        double degrees = 1 / contrasts.Average(contrast => 1 / fit.DegreesFor(contrast));
        double inflation = 1 + fit.Uncertainty.JointInflation * (places.Length - 1) / degrees;
        double statistic = Vectors.SumOfSquares(values) / places.Length / inflation;
        return new HypothesisTest("Wald", hypothesis, statistic, places.Length, degrees);
    }

    private static List<int> ColumnsOf(string typed, Design design)
    {
        IReadOnlyList<CodedColumn> columns = design.Frame.Coding.Columns;
        string[] spellings = [Squeeze(typed), Squeeze(FormulaScanner.Spell(typed))];
        foreach (StringComparer comparer in new[] { StringComparer.Ordinal, StringComparer.OrdinalIgnoreCase })
        {
            List<int> Matching(Func<CodedColumn, string> nameOf) =>
                [
                    .. Enumerable
                        .Range(0, columns.Count)
                        .Where(j => spellings.Contains(Squeeze(nameOf(columns[j])), comparer)),
                ];

            // A term goes before another term's coefficient of the same name.
            List<int> matches = Matching(column => column.Term) is { Count: > 0 } ofTerm
                ? ofTerm
                : Matching(column => column.Name);
            if (matches.Select(j => columns[j].Term).Distinct().Count() == 1)
            {
                return matches;
            }
        }

        throw new RegressionException(
            "The model has no term "
                + $"{Phrase.Quote(typed)}.{Spelling.Hint(typed, columns.Select(column => column.Term).Union(design.Names))}"
        );
    }

    private static string Squeeze(string name) => name.Replace(" ", "", StringComparison.Ordinal);

    // The same hypothesis with orthogonal contrasts, since those of collinear terms are nearly parallel.
    private static (double[][] Contrasts, double[] Values) Orthogonalised(
        double[][] contrasts,
        double[] values,
        double[][] covariance
    )
    {
        double[] variances = Matrices.Diagonal(covariance);
        for (int i = 0; i < contrasts.Length; i++)
        {
            double[] weighted = Vectors.Product(contrasts[i], variances);
            double size = Vectors.Dot(weighted, contrasts[i]);
            for (int later = i + 1; later < contrasts.Length && size > 0; later++)
            {
                double share = Vectors.Dot(weighted, contrasts[later]) / size;
                Vectors.AddScaled(contrasts[later], -share, contrasts[i]);
                values[later] -= share * values[i];
            }
        }

        return (contrasts, values);
    }
}
