namespace RobustRegression.Workbench;

/// <summary>The one meaning of a typed path, shared by reading, writing and the guard that keeps them apart.</summary>
internal static class FilePaths
{
    // As many as Linux follows before it calls them a loop.
    private const int MostLinks = 40;

    /// <summary>Compares the results of <see cref="Real"/>.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>Replaces a leading ~ with the home folder, as a shell would have.</summary>
    public static string Expand(string typed) =>
        typed is ['~', '/' or '\\', ..]
            ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), typed[2..])
            : typed;

    /// <summary>The full path with every link on the way followed, so that two names of one file are equal.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Real(string typed)
    {
        string full = Path.GetFullPath(Expand(typed));
        string real = Path.GetPathRoot(full) ?? "";
        var ahead = new Stack<string>(StepsFromLast(full[real.Length..]));
        int links = 0;
        while (ahead.TryPop(out string? step))
        {
            string next = Path.GetFullPath(Path.Join(real, step));
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new IOException("The path's links form a loop.");
            }

            string root = Path.GetPathRoot(target) ?? "";
            real = root.Length > 0 ? root : real;
            foreach (string targetStep in StepsFromLast(target[root.Length..]))
            {
                ahead.Push(targetStep);
            }
        }

        return real;
    }

    private static IEnumerable<string> StepsFromLast(string relative) =>
        Enumerable.Reverse(
            relative.Split(
                [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar],
                StringSplitOptions.RemoveEmptyEntries
            )
        );
}
