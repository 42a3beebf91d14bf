namespace RobustRegression;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). Each job draws from a stream of its own, so results depend on neither the
/// thread count nor the version of .NET.
/// </summary>
internal sealed class SeededRandom(int seed, long stream)
{
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed + Increment) ^ ((ulong)stream * Increment));

    /// <summary>Uniform on the open interval from 0 to 1.</summary>
    public double Uniform() => ((NextBits() >> 12) + 0.5) / (1L << 52);

    public int Below(int limit) => (int)(Uniform() * limit);

    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>One step of a Fisher–Yates shuffle: moves a random later item to this position, and returns it.</summary>
    public int DrawInto(int[] items, int position)
    {
        int chosen = position + Below(items.Length - position);
        (items[position], items[chosen]) = (items[chosen], items[position]);
        return items[position];
    }

    private ulong NextBits() => Mix(state += Increment);

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
