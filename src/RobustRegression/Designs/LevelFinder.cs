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

        for (int j = 0; j < frame.X.Length; j++)
        {
            if (frame.Coding.Columns[j].Parts is [(NumericVariable variable, _)] && IsIndicator(frame.X[j]))
            {
                double[] column = frame.X[j];
                int rarer = 2 * column.Sum() <= column.Length ? 1 : 0;
                int[] rows = Array.FindAll(Vectors.Sequence(column.Length), row => column[row] == rarer);
                levels.Add(new Level($"{variable.Name} = {rarer}", rows));
            }
        }

        levels.RemoveAll(level => level.Rows.Length == 0);
        return levels;
    }

    private static IEnumerable<Level> LevelsOf(FactorVariable factor, TableRows rows)
    {
        int[] codes = factor.Codes(rows);
        return Enumerable.Range(0, codes.Length).GroupBy(row => codes[row])
            .Select(group => new Level($"{factor.Name} = {Phrase.Quote(factor.Suffixes[group.Key])}", [.. group]));
    }

    private static bool IsIndicator(double[] column) => Array.TrueForAll(column, value => value is 0 or 1);
}
