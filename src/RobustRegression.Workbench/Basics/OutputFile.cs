using System.Text;

namespace RobustRegression.Workbench;

/// <summary>Writes a file whole or not at all, so that a failure never destroys an earlier one.</summary>
internal static class OutputFile
{
    public static void Write(string path, Action<TextWriter> write, bool withByteOrderMark = false)
    {
        string? draft = null;
        try
        {
            // Renaming over a link or a device would replace it, so those are written in place. A device has no length.
            var target = new FileInfo(path);
            draft = target is { Exists: true } and ({ LinkTarget: not null } or { Length: 0 })
                ? null
                : $"{target.FullName}.{Path.GetRandomFileName()}";
            using (var writer = new StreamWriter(draft ?? path, append: false, new UTF8Encoding(withByteOrderMark)))
            {
                write(writer);
            }

            if (draft is not null)
            {
                File.Move(draft, path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new RegressionException(
                $"{Phrase.Quote(path)} cannot be written. Check that its folder exists and that no program has it open.",
                error
            );
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }
}
