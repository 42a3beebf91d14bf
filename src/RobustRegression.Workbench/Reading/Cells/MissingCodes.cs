namespace RobustRegression.Workbench;

/// <summary>The user's own spellings of a missing value. A code such as -999 may also stand in the file as -999.00.</summary>
internal sealed class MissingCodes(IReadOnlyList<string> codes)
{
    private readonly string[] texts = [.. codes];
    private readonly double[] values = [.. codes.Select(code => NumberText.Read(code)?.WithPoint).OfType<double>()];

    public static MissingCodes None { get; } = new([]);

    public bool IsEmpty => texts.Length == 0;

    public bool HasText(ReadOnlySpan<char> cell)
    {
        foreach (string text in texts)
        {
            if (cell.SequenceEqual(text))
            {
                return true;
            }
        }

        return false;
    }

    public bool HasValue(double value) => Array.IndexOf(values, value) >= 0;
}
