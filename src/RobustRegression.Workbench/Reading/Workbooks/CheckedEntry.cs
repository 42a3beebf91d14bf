using System.IO.Compression;

namespace RobustRegression.Workbench;

/// <summary>
/// Reads an entry of a zip archive, and fails at its end if the checksum differs. ZipArchive does not compare it, and
/// one changed bit can unpack to other digits.
/// </summary>
internal sealed class CheckedEntry(ZipArchiveEntry entry) : Stream
{
    private const uint Polynomial = 0xEDB8_8320;

    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(RemainderOf)];

    private readonly Stream content = entry.Open();
    private uint checksum = uint.MaxValue;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        int length = content.Read(buffer, offset, count);
        uint sum = checksum;
        foreach (byte next in buffer.AsSpan(offset, length))
        {
            sum = Remainders[(byte)(sum ^ next)] ^ (sum >> 8);
        }

        checksum = sum;
        return length == 0 && count > 0 && ~checksum != entry.Crc32
            ? throw new InvalidDataException($"{entry.FullName} does not match its checksum.")
            : length;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            content.Dispose();
        }

        base.Dispose(disposing);
    }

    private static uint RemainderOf(int value)
    {
        uint remainder = (uint)value;
        for (int bit = 0; bit < 8; bit++)
        {
            remainder = (remainder >> 1) ^ (remainder % 2 == 1 ? Polynomial : 0);
        }

        return remainder;
    }
}
