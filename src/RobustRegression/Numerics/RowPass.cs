namespace RobustRegression;

/// <summary>The rows from Start up to End, their place among the chunks, and which of the pass's threads has them.</summary>
internal readonly struct Chunk(int index, int thread, int start, int end)
{
    public readonly int Index = index;
    public readonly int Thread = thread;
    public readonly int Start = start;
    public readonly int End = end;
}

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
    private readonly int mostChunks;
    private readonly RowBlock?[] blocks;

    protected RowPass(Problem problem, Work work, int mostChunks = MostChunks)
    {
        Problem = problem;
        this.work = work;
        this.mostChunks = Math.Min(mostChunks, MostChunks);
        Chunks = ChunksFor(problem.Rows);
        Threads = Math.Min(Chunks, work.Threads);
        blocks = new RowBlock?[Threads];
    }

    protected Problem Problem { get; }

    /// <summary>How many partial results a pass over all rows has.</summary>
    protected int Chunks { get; }

    /// <summary>How many scratch buffers can be in use at once.</summary>
    protected int Threads { get; }

    protected void ProcessAll() => ProcessFirst(Problem.Rows);

    /// <summary>Returns the number of chunks that so many rows made.</summary>
    protected int ProcessFirst(int rows)
    {
        int chunks = ChunksFor(rows);
        if (chunks == 1)
        {
            Process(new Chunk(0, 0, 0, rows));
        }
        else
        {
            ShareOut(rows, chunks);
        }

        return chunks;
    }

    /// <summary>The block of the thread that has this chunk.</summary>
    protected RowBlock BlockFor(Chunk chunk) => blocks[chunk.Thread] ??= new RowBlock(Problem);

    protected void ThrowIfCancelled() => work.ThrowIfCancelled();

    protected abstract void Process(Chunk chunk);

    private int ChunksFor(long rows) => (int)Math.Clamp(rows * Problem.Width / LeastChunkEntries, 1, mostChunks);

    private void ShareOut(long rows, int chunks)
    {
        int taken = -1;
        work.For(Math.Min(Threads, chunks), thread =>
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < chunks;)
            {
                work.ThrowIfCancelled();
                Process(new Chunk(index, thread, (int)(rows * index / chunks), (int)(rows * (index + 1) / chunks)));
            }
        });
    }
}
