using System.Text;
using System.Text.Json;
using RobustRegression.Cli;

namespace RobustRegression.Workbench.Tests;

/// <summary>Runs the robust command in this process.</summary>
internal static class Robust
{
    public static (int ExitCode, string Output, string Errors) Run(params string[] arguments)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        int exitCode = new Terminal(output, errors, showsProgress: false, CancellationToken.None).Run(arguments);
        return (exitCode, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    public static JsonElement Json(params string[] arguments)
    {
        var (exitCode, output, errors) = Run([.. arguments, "--json"]);
        Assert.True(exitCode == 0, errors);
        return JsonDocument.Parse(output).RootElement;
    }

    /// <summary>The message of a command that must be refused with one line.</summary>
    public static string Error(params string[] arguments)
    {
        var (exitCode, output, errors) = Run(arguments);
        Assert.Equal((2, ""), (exitCode, output));
        return Assert.Single(errors.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    public static string[] Words(string options) => options.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The values at a dotted path, with arrays on the way flattened.</summary>
    public static List<JsonElement> At(this JsonElement root, string path) =>
        path.Split('.')
            .Aggregate(new List<JsonElement> { root }, (elements, name) =>
                [.. elements.SelectMany(element => Flatten(element.GetProperty(name)))]
            );

    public static double[] Numbers(this JsonElement root, string path) =>
        [.. root.At(path).Select(value => value.ValueKind == JsonValueKind.Null ? double.NaN : value.GetDouble())];

    public static double Number(this JsonElement root, string path) => root.Numbers(path).Single();

    public static string[] Texts(this JsonElement root, string path) =>
        [.. root.At(path).Select(value => value.GetString())];

    public static string Text(this JsonElement root, string path) => root.Texts(path).Single();

    private static IEnumerable<JsonElement> Flatten(JsonElement element) =>
        element.ValueKind == JsonValueKind.Array ? element.EnumerateArray().SelectMany(Flatten) : [element];
}
