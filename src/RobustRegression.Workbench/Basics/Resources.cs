using System.Reflection;

namespace RobustRegression.Workbench;

/// <summary>Reads text that is embedded in an assembly.</summary>
internal static class Resources
{
    public static string Text(string name, Assembly? assembly = null)
    {
        using Stream stream = (assembly ?? typeof(Resources).Assembly).GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The resource {name} is missing from this build.");
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
