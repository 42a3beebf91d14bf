namespace RobustRegression.Workbench;

/// <summary>Counts a file's lines beforehand, so that each column is allocated once, at its final size.</summary>
internal static class LineCounter
{
    /// <summary>The number of the last line that holds more than separators and spaces.</summary>
    public static int LastFilledLine(TextReader text, char separator, CancellationToken cancellation)
    {
        char[] buffer = new char[1 << 16];
        char[] blanks = [separator, ' ', '\t', '\r', '\n'];
        long breaks = 0;
        long lastFilled = 0;
        char previous = ' ';
        for (int count; (count = text.Read(buffer)) > 0; previous = buffer[count - 1])
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<char> block = buffer.AsSpan(0, count);
            int end = block.LastIndexOfAnyExcept(blanks) + 1;
            breaks += Breaks(block[..end]) - (previous == '\r' && block[0] == '\n' ? 1 : 0);
            lastFilled = end > 0 ? breaks + 1 : lastFilled;
            breaks += Breaks(block[end..]);
        }

        return lastFilled < Array.MaxLength
            ? (int)lastFilled
            : throw new RegressionException("The file has over two billion lines. Use a part of it.");
    }

    private static int Breaks(ReadOnlySpan<char> text)
    {
        int returns = text.Count('\r');
        return text.Count('\n') + returns - (returns == 0 ? 0 : text.Count("\r\n"));
    }
}
