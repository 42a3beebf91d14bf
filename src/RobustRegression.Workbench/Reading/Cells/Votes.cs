namespace RobustRegression.Workbench;

/// <summary>Finds what most cells agree on.</summary>
internal static class Votes
{
    public static T? Commonest<T>(IEnumerable<T?> votes)
        where T : struct =>
        votes
            .OfType<T>()
            .CountBy(vote => vote)
            .OrderByDescending(pair => pair.Value)
            .Select(pair => (T?)pair.Key)
            .FirstOrDefault();

    public static string Commonest(IEnumerable<string> votes) =>
        votes.CountBy(vote => vote).OrderByDescending(pair => pair.Value).Select(pair => pair.Key).FirstOrDefault("");
}
