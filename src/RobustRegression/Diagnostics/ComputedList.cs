using System.Collections;

namespace RobustRegression;

/// <summary>A list whose items are computed when read, so that a million rows need no array for each measure.</summary>
internal sealed class ComputedList<T>(int count, Func<int, T> itemAt) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => itemAt(index);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(itemAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
