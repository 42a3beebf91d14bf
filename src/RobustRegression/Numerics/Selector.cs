using System.Numerics;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Medians and other order statistics by selection, in linear time and with no allocation.</summary>
internal sealed class Selector(int capacity)
{
    // From here on, one pass that keeps only the values between two sampled bounds beats partitioning them all.
    private const int BracketFrom = 4_096;
    private const int MostPartitions = 200;

    private readonly double[] scratch = Vectors.Scratch(capacity);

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

        return Select(Sample(values, values.Length, centre), rank);
    }

    // Evenly spaced values, or their distances; with the full count, all of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> Sample(ReadOnlySpan<double> values, int count, double? centre)
    {
        Span<double> sample = scratch.AsSpan(0, count);
        double stride = values.Length / (double)sample.Length;
        for (int i = 0; i < sample.Length; i++)
        {
            double value = values[(int)(i * stride)];
            sample[i] = centre is { } from ? Math.Abs(value - from) : value;
        }

        return sample;
    }

    private (double Low, double High) Bracket(ReadOnlySpan<double> values, int rank, double? centre)
    {
        Span<double> sample = Sample(values, (int)Math.Pow(values.Length, 2.0 / 3), centre);

        // Four standard errors of a sample rank on either side: a miss is rare, and only costs time.
        int margin = (int)(2 * Math.Sqrt(sample.Length));
        int expected = (int)((long)rank * sample.Length / values.Length);
        double low = expected - margin < 0 ? double.NegativeInfinity : Select(sample, expected - margin).At;
        double high =
            expected + margin >= sample.Length ? double.PositiveInfinity : Select(sample, expected + margin).At;
        return (low, high);
    }

    // Keeps the values between the bounds. Whole vectors go first, since most hold none and need only be counted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Below, int Inside) Collect(ReadOnlySpan<double> values, double? centre, double low, double high)
    {
        var lanes = Vectors.Lanes(values);
        var keptLanes = Vectors.WritableLanes(scratch);
        bool isDistance = centre.HasValue;
        var from = new Vector<double>(centre.GetValueOrDefault());
        Vector<long> belowByLane = Vector<long>.Zero;
        int kept = 0;
        foreach (Vector<double> raw in lanes)
        {
            // A true comparison is −1.
            Vector<double> lane = keptLanes[kept] = isDistance ? Vector.Abs(raw - from) : raw;
            Vector<long> areBelow = Vector.LessThan(lane, new Vector<double>(low));
            Vector<long> areOutside = areBelow | Vector.GreaterThan(lane, new Vector<double>(high));
            belowByLane -= areBelow;
            kept += areOutside == Vector<long>.AllBitsSet ? 0 : 1;
        }

        int below = (int)Vector.Sum(belowByLane);
        int count = kept * Vector<double>.Count;
        foreach (double raw in values[(lanes.Length * Vector<double>.Count)..])
        {
            double value = scratch[count++] = isDistance ? Math.Abs(raw - from[0]) : raw;
            below += value < low ? 1 : 0;
        }

        return (below, KeepBetween(scratch.AsSpan(0, count), low, high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int KeepBetween(Span<double> values, double low, double high)
    {
        int inside = 0;
        foreach (double value in values)
        {
            int isBelow = value < low ? 1 : 0;
            int isAbove = value > high ? 1 : 0;
            values[inside] = value;
            inside += 1 - isBelow - isAbove;
        }

        return inside;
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
