using System.Text;

namespace RobustRegression.Workbench.Tests;

/// <summary>Writes the smallest workbook of Excel 97, after the specifications MS-XLS and MS-CFB.</summary>
internal static class XlsFile
{
    private const int Sector = 512;

    // A shorter stream would belong in the mini stream.
    private const int StreamSectors = 8;
    private const int Free = -1;
    private const int EndOfChain = -2;
    private const int TableSector = -3;

    /// <summary>One column of numbers in a built-in format, with no header.</summary>
    public static byte[] Of(
        double[] values,
        int format,
        bool from1904 = false,
        bool hasPassword = false,
        string streamName = "Workbook"
    )
    {
        byte[] Globals(int sheetOffset) =>
            [
                .. Start(kind: 0x05),
                .. hasPassword ? Record(0x2F, Shorts(0, 0x1234, 0x5678)) : [],
                .. Record(0x22, Shorts(from1904 ? 1 : 0)),
                .. Record(0xE0, [.. Shorts(0, format, 1, 0, 0x0400), .. new byte[10]]),
                .. Record(0x85, [.. Ints(sheetOffset), 0, 0, 4, 0, .. "Data"u8]),
                .. Record(0x0A, []),
            ];

        byte[] records =
        [
            .. Globals(Globals(0).Length),
            .. Start(kind: 0x10),
            .. values.SelectMany(Cell),
            .. Record(0x0A, []),
        ];
        return Compound(streamName, records);
    }

    public static Table Read(byte[] bytes) =>
        WorkbookReader.Read("book", new MemoryStream(bytes), isZip: false, new ReadOptions { HeaderRow = 0 });

    private static byte[] Start(int kind) => Record(0x809, Shorts(0x600, kind, 0, 0, 0, 0, 0, 0));

    private static byte[] Cell(double value, int row) =>
        Record(0x203, [.. Shorts(row, 0, 0), .. BitConverter.GetBytes(value)]);

    private static byte[] Record(int id, byte[] body) => [.. Shorts(id, body.Length), .. body];

    // Sector 0 is the allocation table, sector 1 the directory, and the rest the stream.
    private static byte[] Compound(string streamName, byte[] content)
    {
        byte[] header =
        [
            .. Convert.FromHexString("D0CF11E0A1B11AE1"),
            .. new byte[16],
            .. Shorts(0x3E, 3, 0xFFFE, 9, 6, 0, 0, 0),
            .. Ints(0, 1, 1, 0, StreamSectors * Sector, EndOfChain, 0, EndOfChain, 0, 0),
        ];
        byte[] table = Ints([TableSector, EndOfChain, .. Enumerable.Range(3, StreamSectors - 1), EndOfChain]);
        byte[] directory =
        [
            .. Entry("Root Entry", type: 5, child: 1, start: EndOfChain, size: 0),
            .. Entry(streamName, type: 2, child: Free, start: 2, size: StreamSectors * Sector),
        ];
        return
        [
            .. Padded(header, Sector, 0xFF),
            .. Padded(table, Sector, 0xFF),
            .. Padded(directory, Sector),
            .. Padded(content, StreamSectors * Sector),
        ];
    }

    private static byte[] Entry(string name, byte type, int child, int start, int size) =>
        [
            .. Padded(Encoding.Unicode.GetBytes(name), 64),
            .. Shorts(2 * name.Length + 2),
            type,
            1,
            .. Ints(Free, Free, child),
            .. new byte[36],
            .. Ints(start, size, 0),
        ];

    private static byte[] Padded(byte[] bytes, int length, byte filler = 0) =>
        [.. bytes, .. Enumerable.Repeat(filler, length - bytes.Length)];

    private static byte[] Shorts(params int[] values) =>
        [.. values.SelectMany(value => BitConverter.GetBytes((ushort)value))];

    private static byte[] Ints(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];
}
