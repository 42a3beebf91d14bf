using System.Runtime.InteropServices;

namespace RobustRegression;

/// <summary>The coefficients and scale of every round, in one flat buffer so that a round allocates nothing.</summary>
internal sealed class RoundLog(int width)
{
    private const int UsualRounds = 32;

    private readonly List<double> entries = new(UsualRounds * (width + 1));

    /// <summary>The number of entries, the start included.</summary>
    public int Count => entries.Count / (width + 1);

    public void Add(double[] coefficients, double scale)
    {
        entries.AddRange(coefficients.AsSpan());
        entries.Add(scale);
    }

    public ReadOnlySpan<double> Coefficients(int round) =>
        CollectionsMarshal.AsSpan(entries).Slice(round * (width + 1), width);

    public double Scale(int round) => entries[round * (width + 1) + width];
}
