using System.Text.Json;

namespace RobustRegression.Workbench.Tests;

/// <summary>Files that are easy to misread, and models that are easy to get wrong, with R's answers.</summary>
public class FaultTests
{
    private static readonly Dictionary<string, JsonElement> Cases = JsonSerializer
        .Deserialize<JsonElement[]>(File.ReadAllText(PathTo("cases.json")))
        .ToDictionary(fault => fault.Text("data"));

    public static IEnumerable<object[]> Files => Cases.Keys.Select(file => new object[] { file });

    [Theory]
    [MemberData(nameof(Files))]
    public void Each_case_gives_the_right_answer_or_names_its_cause(string file)
    {
        JsonElement fault = Cases[file];
        IEnumerable<string> options = LineSplitter
            .Split(fault.Text("options"))
            .SelectMany(option =>
                new[] { option.Name, option.Name == "--predict" ? PathTo(option.Value) : option.Value }
            );
        string[] command = [fault.Text("command"), "--data", PathTo(file), "--formula", fault.Text("formula")];

        var (exitCode, output, errors) = Robust.Run([.. command, .. options, "--json"]);

        string cause = fault.TryGetProperty("orSays", out JsonElement says) ? says.GetString() : null;
        if (exitCode == 2 && cause is not null)
        {
            Assert.Contains(cause, errors, StringComparison.Ordinal);
            return;
        }

        Assert.True(exitCode == 0, errors);
        JsonElement result = JsonDocument.Parse(output).RootElement;
        if (cause is null || !result.Texts("warnings").Any(text => text.Contains(cause, StringComparison.Ordinal)))
        {
            AssertExpected(fault, result);
        }
    }

    private static void AssertExpected(JsonElement fault, JsonElement result)
    {
        double tolerance = fault.TryGetProperty("tolerance", out JsonElement given) ? given.GetDouble() : 1e-5;
        foreach (JsonProperty wanted in fault.GetProperty("expect").EnumerateObject())
        {
            JsonElement[] expected =
                wanted.Value.ValueKind == JsonValueKind.Array ? [.. wanted.Value.EnumerateArray()] : [wanted.Value];
            List<JsonElement> actual = result.At(wanted.Name);
            Assert.Equal(expected.Select(value => value.ValueKind), actual.Select(value => value.ValueKind));
            foreach (var (want, got) in expected.Zip(actual))
            {
                if (want.ValueKind == JsonValueKind.Number)
                {
                    Numerically.Equal(want.GetDouble(), got.GetDouble(), relative: tolerance, absolute: 1e-12);
                }
                else
                {
                    Assert.Equal(want.ToString(), got.ToString());
                }
            }
        }
    }

    private static string PathTo(string file) => Repository.PathTo("tests", "data", "faults", file);
}
