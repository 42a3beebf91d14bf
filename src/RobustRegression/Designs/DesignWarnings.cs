namespace RobustRegression;

/// <summary>The warnings that a design calls for, whatever method is fitted to it.</summary>
internal static class DesignWarnings
{
    public static IEnumerable<string> About(Design design, int[] nearlyAliased)
    {
        IReadOnlyList<CodedColumn> columns = design.Frame.Coding.Columns;
        List<string> aliased = [.. design.Aliased.Select(j => columns[j].Name)];
        if (aliased.Count > 0)
        {
            yield return $"No estimate for {Phrase.List(aliased)}: "
                + $"{(aliased.Count == 1 ? "it is" : "each is")} constant or a combination "
                + "of earlier terms (collinear with them), so the fit leaves it out. Remove it from the formula.";
        }

        List<string> near = [.. nearlyAliased.Where(j => !RepeatsSource(columns, j)).Select(j => columns[j].Name)];
        if (near.Count > 0)
        {
            yield return $"Earlier terms give {Phrase.List(near)} to four digits or more, so the terms are almost "
                + "exactly collinear, and their single coefficients may rest on rounding alone. "
                + $"If {(near.Count == 1 ? "it" : "one")} was computed from the others, remove it from the formula.";
        }

        List<string> single =
        [
            .. design.Problem.Levels.Where(level => level.Rows.Length == 1).Select(level => level.Name),
        ];
        if (single.Count > 0)
        {
            yield return $"There is only one row with {(single.Count > 1 ? "each of " : "")}"
                + $"{Phrase.List(single, most: 5)}. Such a row can be fitted exactly, so it cannot be checked and "
                + "its own term's standard error may be far too small. Many such rows also shrink a robust "
                + "scale, and so every standard error. Merge rare levels, or add rows.";
        }
    }

    // Powers and products of the same columns are close by their nature, and no rounding is to blame.
    private static bool RepeatsSource(IReadOnlyList<CodedColumn> columns, int j)
    {
        static IEnumerable<Column> SourcesOf(CodedColumn column) =>
            column.Parts.SelectMany(part => part.Variable.Expression.Columns);

        return SourcesOf(columns[j]).Intersect(columns.Take(j).SelectMany(SourcesOf)).Any();
    }
}
