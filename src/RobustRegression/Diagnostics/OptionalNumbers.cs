using System.Collections;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Shows an array's NaNs and infinities as nulls.</summary>
internal sealed class OptionalNumbers(double[] values) : IReadOnlyList<double?>
{
    public int Count => values.Length;

    public double? this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => values[index].FiniteOrNull();
    }

    public IEnumerator<double?> GetEnumerator() => values.Select(NumberExtensions.FiniteOrNull).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
