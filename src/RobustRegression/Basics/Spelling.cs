namespace RobustRegression;

/// <summary>Suggests the name that was probably meant.</summary>
internal static class Spelling
{
    private const int LongestName = 200;

    /// <summary>" Did you mean 'x'?", or else a list of the choices, to append to an error.</summary>
    public static string Hint(string typed, IEnumerable<string> choices)
    {
        List<string> known = [.. choices];
        if (Closest(typed, known) is { } closest)
        {
            return $" Did you mean {Phrase.Quote(closest)}?";
        }

        return known.Count == 0 ? "" : $" Choose from {Phrase.List(known.Select(Phrase.Quote), most: 30)}.";
    }

    public static string? Closest(string typed, IEnumerable<string> choices)
    {
        if (typed.Length is 0 or > LongestName)
        {
            return null;
        }

        string? closest = null;
        int least = Math.Max(1, (typed.Length + 1) / 3) + 1;
        foreach (string choice in choices.Where(choice => choice.Length <= LongestName))
        {
            int distance = EditDistance(typed.ToUpperInvariant(), choice.ToUpperInvariant());
            if (distance < least && distance < Math.Max(typed.Length, choice.Length))
            {
                (closest, least) = (choice, distance);
            }
        }

        return closest;
    }

    // Swapping two neighbours counts as one edit, as it is one slip of the fingers.
    private static int EditDistance(string a, string b)
    {
        var cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    cost[i, j] = i + j;
                    continue;
                }

                int replace = cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i, j] = Math.Min(replace, 1 + Math.Min(cost[i - 1, j], cost[i, j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
