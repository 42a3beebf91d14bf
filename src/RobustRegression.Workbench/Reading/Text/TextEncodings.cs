using System.Globalization;
using System.Text;

namespace RobustRegression.Workbench;

/// <summary>Finds a file's text encoding. Bytes that do not fit it cause an error or a note, and never pass unseen.</summary>
internal static class TextEncodings
{
    private const int Western = 1252;

    private static readonly (byte[] Mark, Encoding Encoding)[] Marked =
    [
        ([0xEF, 0xBB, 0xBF], new UTF8Encoding(true, true)),
        ([0xFF, 0xFE, 0, 0], new UTF32Encoding(false, true, true)),
        ([0, 0, 0xFE, 0xFF], new UTF32Encoding(true, true, true)),
        ([0xFF, 0xFE], new UnicodeEncoding(false, true, true)),
        ([0xFE, 0xFF], new UnicodeEncoding(true, true, true)),
    ];

    // The workbook reader needs the legacy code pages too.
    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>What the start of a file says for certain, or the user does; null leaves UTF-8 to be tried.</summary>
    public static Encoding? Declared(ReadOnlySpan<byte> start, string? requested)
    {
        Encoding? named = requested is null ? null : Named(requested);
        foreach ((byte[] mark, Encoding encoding) in Marked)
        {
            if (start.StartsWith(mark))
            {
                return encoding;
            }
        }

        if (named is not null || !start.Contains((byte)0))
        {
            return named;
        }

        // A stray zero does not make a file binary.
        if (start.Count((byte)0) <= 1 + start.Length / 500 && !start.ContainsAnyInRange((byte)1, (byte)8))
        {
            return null;
        }

        // Digits and separators in UTF-16 have a zero in every other byte.
        int[] zeros = new int[2];
        for (int i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return zeros.Max() > start.Length / 8 && zeros.Min() <= zeros.Max() / 20
            ? new UnicodeEncoding(bigEndian: zeros[0] > zeros[1], false, true)
            : throw new RegressionException("The file is not text or an Excel workbook. Save it as CSV or xlsx.");
    }

    /// <summary>
    /// For a file that is not UTF-8. Western text has a few accented letters among plain ones; whole words of other
    /// bytes could be any of a dozen scripts, and are not guessed.
    /// </summary>
    public static Encoding Legacy(Stream stream, ReadingNotes notes)
    {
        if (IsMostlyUtf8(stream))
        {
            notes.Add("A few bytes of the file are not valid UTF-8, and show as �.");
            return new UTF8Encoding(false);
        }

        const int WordLength = 4;
        stream.Position = 0;
        int line = 1;
        int run = 0;
        for (int value = stream.ReadByte(); value >= 0; value = stream.ReadByte())
        {
            line += value == '\n' ? 1 : 0;
            run = value >= 0x80 ? run + 1 : 0;
            if (run == WordLength)
            {
                throw new RegressionException(
                    $"Line {line} is not UTF-8, and its code page cannot be told. "
                        + $"Name it with {notes.Word(ReadSettings.Encoding)}: "
                        + "windows-874 for Thai, "
                        + "windows-1251 for Cyrillic, shift_jis for Japanese. Or save the file as UTF-8."
                );
            }
        }

        notes.Add(
            "The file is not UTF-8, and was read as windows-1252 (Western). "
                + $"If names look wrong, set {notes.Word(ReadSettings.Encoding)}."
        );
        return Named(Western.ToString(CultureInfo.InvariantCulture));
    }

    private static bool IsMostlyUtf8(Stream stream)
    {
        stream.Position = 0;
        using var reader = new StreamReader(stream, new UTF8Encoding(false), leaveOpen: true);
        long valid = 0;
        long invalid = 0;
        for (int letter = reader.Read(); letter >= 0; letter = reader.Read())
        {
            invalid += letter == '\uFFFD' ? 1 : 0;
            valid += letter is > 0x7F and not '\uFFFD' ? 1 : 0;
        }

        return valid > 2 * invalid;
    }

    private static Encoding Named(string name)
    {
        RegisterCodePages();
        string plain = name.Trim().ToLowerInvariant() switch
        {
            "thai" => "874",
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" => "utf-16",
            ['c', 'p', .. var number] when number.All(char.IsAsciiDigit) => number,
            var other => other,
        };
        try
        {
            return int.TryParse(plain, CultureInfo.InvariantCulture, out int page) && page > 0
                ? Encoding.GetEncoding(page, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                : Encoding.GetEncoding(plain, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            string[] common =
            [
                "utf-8",
                "utf-16",
                "windows-1252",
                "windows-1250",
                "windows-1251",
                "windows-874",
                "tis-620",
                "shift_jis",
                "gbk",
            ];
            throw new RegressionException(
                $"There is no encoding {Phrase.Quote(name)}.{Spelling.Hint(name, common)}",
                error
            );
        }
    }
}
