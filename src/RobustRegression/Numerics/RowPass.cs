namespace RobustRegression;

/// <summary>
/// One pass over the rows, in chunks that run in parallel. The chunks depend only on the problem's size and are
/// summed in order, so the result is the same on any number of threads.
/// </summary>
internal abstract class RowPass
{
    private const int MostChunks = 32;

    // A chunk should hold about this many entries, or handing it to a thread costs more than the work.
    private const int LeastChunkEntries = 100_000;

    private readonly Work work;
    private readonly Action<int>? processChunk;

    protected RowPass(Problem problem, Work work, int mostChunks = MostChunks)
    {
        Problem = problem;
        this.work = work;
        long entries = (long)problem.Rows * problem.Width;
        Chunks = (int)Math.Clamp(entries / LeastChunkEntries, 1, Math.Min(mostChunks, MostChunks));
        processChunk = Chunks == 1 ? null : chunk => Process(chunk, Boundary(chunk), Boundary(chunk + 1));
    }

    protected Problem Problem { get; }

    protected int Chunks { get; }

    protected void ProcessAll()
    {
        if (processChunk is null)
        {
            Process(0, 0, Problem.Rows);
        }
        else
        {
            work.For(Chunks, processChunk);
        }
    }

    protected void ThrowIfCancelled() => work.ThrowIfCancelled();

    protected abstract void Process(int chunk, int start, int end);

    private int Boundary(int chunk) => (int)((long)Problem.Rows * chunk / Chunks);
}
