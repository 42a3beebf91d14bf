using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Medians and other order statistics by selection, in linear time and with no allocation.</summary>
internal sealed class Selector(int capacity)
{
    // From here on, one pass that keeps only the values between two sampled bounds beats partitioning them all.
    private const int BracketFrom = 4_096;
    private const int MostPartitions = 200;

    private readonly double[] scratch = Vectors.Scratch(capacity + 1);

    public double Median(ReadOnlySpan<double> values) => Quantile(values, 0.5, null);

    /// <summary>The median of |value − centre|.</summary>
    public double MedianDistance(ReadOnlySpan<double> values, double centre = 0) => Quantile(values, 0.5, centre);

    /// <summary>The interpolated quantile (R's default) of the values or, given a centre, of their distances from it.</summary>
    public double Quantile(ReadOnlySpan<double> values, double share, double? centre)
    {
        double position = share * (values.Length - 1);
        int rank = (int)position;
        (double at, double next) = Pair(values, rank, centre);
        return position == rank ? at : at + (position - rank) * (next - at);
    }

    /// <summary>The |value| with this zero-based rank.</summary>
    public double Magnitude(ReadOnlySpan<double> values, int rank) => Pair(values, rank, 0).At;

    /// <summary>The values of this zero-based rank and of the next.</summary>
    public (double At, double Next) Pair(ReadOnlySpan<double> values, int rank, double? centre)
    {
        if (values.Length >= BracketFrom)
        {
            (double low, double high) = Bracket(values, rank, centre);
            (int below, int inside) = Collect(values, centre, low, high);
            if (rank >= below && rank + 1 < below + inside)
            {
                return Select(scratch.AsSpan(0, inside), rank - below);
            }
        }

        Collect(values, centre, double.NegativeInfinity, double.PositiveInfinity);
        return Select(scratch.AsSpan(0, values.Length), rank);
    }

    private (double Low, double High) Bracket(ReadOnlySpan<double> values, int rank, double? centre)
    {
        Span<double> sample = scratch.AsSpan(0, (int)Math.Pow(values.Length, 2.0 / 3));
        double stride = values.Length / (double)sample.Length;
        for (int i = 0; i < sample.Length; i++)
        {
            double value = values[(int)(i * stride)];
            sample[i] = centre is { } from ? Math.Abs(value - from) : value;
        }

        // Four standard errors of a sample rank on either side: a miss is rare, and only costs time.
        int margin = (int)(2 * Math.Sqrt(sample.Length));
        int expected = (int)(rank / stride);
        double low = expected - margin < 0 ? double.NegativeInfinity : Select(sample, expected - margin).At;
        double high =
            expected + margin >= sample.Length ? double.PositiveInfinity : Select(sample, expected + margin).At;
        return (low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Below, int Inside) Collect(ReadOnlySpan<double> values, double? centre, double low, double high)
    {
        double[] kept = scratch;
        bool isDistance = centre.HasValue;
        double from = centre.GetValueOrDefault();
        int below = 0;
        int inside = 0;
        foreach (double raw in values)
        {
            double value = isDistance ? Math.Abs(raw - from) : raw;
            int isBelow = value < low ? 1 : 0;
            int isAbove = value > high ? 1 : 0;
            kept[inside] = value;
            below += isBelow;
            inside += 1 - isBelow - isAbove;
        }

        return (below, inside);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double At, double Next) Select(Span<double> values, int rank)
    {
        // The least value that is known to lie above the range still in play.
        double above = double.PositiveInfinity;
        for (int round = 0; round < MostPartitions; round++)
        {
            double pivot = MedianOfThree(values[0], values[values.Length / 2], values[^1]);
            int less = MoveToFront(values, pivot);
            if (rank < less)
            {
                values = values[..less];
                above = pivot;
                continue;
            }

            // Values equal to the pivot need a pass of their own only when nothing was split off.
            int settled = less > 0 ? less : MoveToFront(values, Math.BitIncrement(pivot));
            if (rank < settled)
            {
                return (pivot, rank + 1 < settled ? pivot : Least(values[settled..], above));
            }

            values = values[settled..];
            rank -= settled;
        }

        values.Sort();
        return (values[rank], rank + 1 < values.Length ? values[rank + 1] : above);
    }

    // Swapping every time avoids a branch that the processor could not predict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveToFront(Span<double> values, double limit)
    {
        int front = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[front];
            values[front] = value;
            front += value < limit ? 1 : 0;
        }

        return front;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double MedianOfThree(double a, double b, double c) =>
        double.MaxNative(double.MinNative(a, b), double.MinNative(double.MaxNative(a, b), c));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Least(ReadOnlySpan<double> values, double least)
    {
        foreach (double value in values)
        {
            least = double.MinNative(least, value);
        }

        return least;
    }
}
