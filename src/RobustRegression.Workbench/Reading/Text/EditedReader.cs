namespace RobustRegression.Workbench;

/// <summary>Passes on another reader's text, with each block of it edited in place.</summary>
internal sealed class EditedReader(TextReader inner, Action<Span<char>> edit) : TextReader
{
    public override int Read()
    {
        Span<char> letter = stackalloc char[1];
        return Read(letter) > 0 ? letter[0] : -1;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = inner.Read(buffer);
        edit(buffer[..count]);
        return count;
    }

    public override int Peek()
    {
        int next = inner.Peek();
        Span<char> letter = [(char)next];
        edit(letter);
        return next < 0 ? next : letter[0];
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
