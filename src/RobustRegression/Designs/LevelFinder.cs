namespace RobustRegression;

/// <summary>Finds the groups of rows that have a coefficient to themselves, which matter when they are small or rejected.</summary>
internal static class LevelFinder
{
    public static IReadOnlyList<Level> Find(ModelFrame frame)
    {
        List<Level> levels = [];
        foreach (Variable variable in frame.Coding.Variables)
        {
            if (variable is FactorVariable factor)
            {
                levels.AddRange(LevelsOf(factor, frame.Rows));
            }
        }

        for (int j = 0; j < frame.CompactX.Length; j++)
        {
            if (
                frame.Coding.Columns[j] is { Parts: [(NumericVariable, _)] } column
                && LevelOf(column.Name, frame.CompactX[j]) is { } level
            )
            {
                levels.Add(level);
            }
        }

        levels.RemoveAll(level => level.Rows.Length == 0);
        return levels;
    }

    private static IEnumerable<Level> LevelsOf(FactorVariable factor, TableRows rows)
    {
        int[] codes = factor.Codes(rows);
        return Enumerable
            .Range(0, codes.Length)
            .GroupBy(row => codes[row])
            .Select(group => new Level($"{factor.Name} = {Phrase.Quote(factor.Suffixes[group.Key])}", [.. group]));
    }

    // The rarer value of a 0/1 column, or the rows in which a mostly zero column is not.
    private static Level? LevelOf(string name, double[] column)
    {
        int[] RowsWhere(Predicate<double> holds) =>
            Array.FindAll(Vectors.Sequence(column.Length), row => holds(column[row]));

        if (Array.TrueForAll(column, value => value is 0 or 1))
        {
            int rarer = 2 * column.Sum() <= column.Length ? 1 : 0;
            return new Level($"{name} = {rarer}", RowsWhere(value => value == rarer));
        }

        // A few probes spare ordinary columns a pass over all their rows.
        bool mayBeSparse =
            column[column.Length / 4] == 0 || column[column.Length / 2] == 0 || column[^1] == 0 || column[0] == 0;
        return mayBeSparse && column.AsSpan().Count(0.0) > 0.8 * column.Length
            ? new Level($"{name} ≠ 0", RowsWhere(value => value != 0))
            : null;
    }
}
