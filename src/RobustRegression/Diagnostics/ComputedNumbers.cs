using System.Collections;
using System.Runtime.CompilerServices;

namespace RobustRegression;

/// <summary>Numbers computed when read, so that a million rows need no array for each measure. NaN and infinity are null.</summary>
internal sealed class ComputedNumbers(int count, Func<int, double> valueAt) : IReadOnlyList<double?>
{
    public int Count => count;

    public double? this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get => valueAt(index).FiniteOrNull();
    }

    public IEnumerator<double?> GetEnumerator() =>
        Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
