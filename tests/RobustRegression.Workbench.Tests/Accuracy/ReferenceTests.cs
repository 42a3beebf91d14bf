using System.Text.Json;

namespace RobustRegression.Workbench.Tests;

/// <summary>Command lines whose answers come from R. The scripts that make them lie beside the cases.</summary>
public class ReferenceTests
{
    private static readonly JsonElement[] Classic = Load("cases.json");
    private static readonly JsonElement[] Inference = Load("inference.json");

    public static TheoryData<int, string> ClassicCases => Describe(Classic);

    public static TheoryData<int, string> InferenceCases => Describe(Inference);

    [Theory]
    [MemberData(nameof(ClassicCases))]
    public void Classic_data_gives_Rs_answer(int index, string description)
    {
        JsonElement test = Classic[index];
        string[] options = Robust.Words(test.Text("options"));
        string[] command =
        [
            test.Text("command"),
            "--data",
            Path.GetFileNameWithoutExtension(test.Text("data")),
            "--formula",
            test.Text("formula"),
            "--rows",
            .. options,
        ];
        int[] seeds = options[1] is "mm" or "s" or "lts" or "lms" ? [1, 2, 3, 42, 2024] : [1];
        foreach (int seed in seeds)
        {
            JsonElement result = Robust.Json([.. command, "--seed", $"{seed}"]);
            Assert.Equal(test.Texts("terms"), result.Texts(command[0] == "fit" ? "coefficients.term" : "terms"));
            foreach (JsonProperty expected in test.GetProperty("expect").EnumerateObject())
            {
                double[] values = test.Numbers($"expect.{expected.Name}");
                if (expected.Name is "objective" or "objectiveAtMost")
                {
                    double reached = ObjectiveOf(options, result);
                    Numerically.Equal(reached, result.Number("objective"), 1e-9);
                    Assert.True(
                        reached <= values[0] * (1 + 1e-7),
                        $"{description}, seed {seed}: {reached} is worse than R's {values[0]}."
                    );
                    Assert.True(expected.Name == "objectiveAtMost" || reached >= values[0] * (1 - 1e-7));
                }
                else
                {
                    string path = expected.Name is "estimate" or "stdError"
                        ? $"coefficients.{expected.Name}"
                        : expected.Name;
                    Numerically.Equal(values, result.Numbers(path), options[1] == "mm" ? 1e-4 : 1e-5);
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(InferenceCases))]
    public void Formulas_and_inference_give_Rs_answer(int index, string description)
    {
        JsonElement test = Inference[index];
        var options = Robust
            .Words(test.Text("options"))
            .Select(word => word.EndsWith(".csv", StringComparison.Ordinal) ? PathTo(word) : word);

        JsonElement result = Robust.Json([
            test.Text("command"),
            "--data",
            PathTo("survey.csv"),
            "--formula",
            test.Text("formula"),
            .. options,
        ]);

        Assert.True(test.GetProperty("expect").EnumerateObject().Any(), description);
        foreach (JsonProperty expected in test.GetProperty("expect").EnumerateObject())
        {
            if (expected.Value[0].ValueKind == JsonValueKind.String)
            {
                Assert.Equal(expected.Value.Deserialize<string[]>(), result.Texts(expected.Name));
            }
            else
            {
                var values = expected.Value.Deserialize<double?[]>().Select(value => value ?? double.NaN);
                Numerically.Equal(
                    values,
                    result.Numbers(expected.Name),
                    test.Number("tolerance"),
                    absolute: expected.Name == "rSquared" ? 1e-12 : 0
                );
            }
        }
    }

    // From the residuals, so that a wrong objective field could not pass.
    private static double ObjectiveOf(string[] options, JsonElement fit)
    {
        double[] residuals = fit.Numbers("rows.residual");
        double[] squares = [.. residuals.Select(r => r * r).Order()];
        int n = residuals.Length;
        int q = fit.At("coefficients").Count;
        int m = (n + q + 1) / 2;
        switch (options[1])
        {
            case "lav":
                return residuals.Sum(Math.Abs);
            case "quantile":
                double tau = double.Parse(options[3], System.Globalization.CultureInfo.InvariantCulture);
                return residuals.Sum(r => r * (tau - (r < 0 ? 1 : 0)));
            case "lts":
                return squares.Take(m).Sum();
            case "lms":
                return squares[m - 1];
            default:
                double scale = fit.Number("scale");
                Numerically.Equal(
                    0.5,
                    residuals.Sum(r => 1 - Math.Pow(Math.Max(0, 1 - Math.Pow(r / scale / 1.54764, 2)), 3)) / (n - q),
                    1e-9
                );
                return scale;
        }
    }

    private static string PathTo(string file) => Repository.PathTo("tests", "data", "reference", file);

    private static JsonElement[] Load(string file) =>
        JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(PathTo(file)));

    private static TheoryData<int, string> Describe(JsonElement[] cases)
    {
        var data = new TheoryData<int, string>();
        foreach (var (index, test) in cases.Index())
        {
            data.Add(index, $"{test.Text("options")} {test.Text("formula")}");
        }

        return data;
    }
}
