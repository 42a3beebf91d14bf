#nullable enable

namespace RobustRegression;

/// <summary>Finds files in the checkout that this program was built from.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathTo(params string[] parts) => Path.GetFullPath(Path.Combine([Root, .. parts]));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RobustNotebooks.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("This must run inside the checkout.");
        }

        return folder.FullName;
    }
}
