using System.Text.RegularExpressions;
using RobustRegression.Notebooks;
using RobustRegression.Workbench;

namespace RobustRegression.EndToEnd.Tests;

[Collection(nameof(OneKernel))]
public class DocsTests(KernelFixture fixture)
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            "src/README.md",
            "notebooks/README.md",
            .. Directory
                .GetFiles(Repository.PathTo("docs"), "*.md")
                .Select(path => "docs/" + Path.GetFileName(path))
                .Order(),
        ];

    /// <summary>
    /// A comment after each sample says what it must show, with figures from R, or else which tested file it is from.
    /// C# and magics run in the kernel, and robust commands in the tool. The release tests run the dotnet commands.
    /// </summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Every_sample_shows_what_it_should_and_every_link_leads_somewhere(string page)
    {
        const string Sample =
            @"^```(?<language>\w*)\n(?<code>.*?)^```\n(?:<!-- (?<kind>Shows|From): (?<what>[^\n]*) -->)?";
        string text = File.ReadAllText(Repository.PathTo(page));
        fixture.Workshop.Folder.Write("sales.csv", File.ReadAllBytes(Repository.PathTo("samples", "sales.csv")));
        foreach (Match sample in Regex.Matches(text, Sample, RegexOptions.Multiline | RegexOptions.Singleline))
        {
            (string code, string what) = (sample.Groups["code"].Value, sample.Groups["what"].Value);
            if (sample.Groups["kind"].Value == "From")
            {
                Assert.Contains(code, File.ReadAllText(Repository.PathTo(what)), StringComparison.Ordinal);
                continue;
            }

            string shown = await OutputOfAsync(sample.Groups["language"].Value, code);
            Assert.True(what.Length > 0 || shown.Length == 0, $"No comment says what this shows:\n{code}");
            Assert.All(
                what.Split(" | "),
                part => Assert.True(shown.Contains(part, StringComparison.Ordinal), $"{part}\n{shown}")
            );
        }

        Assert.All(
            Regex.Matches(text, @"\]\((?!https:)([^)#]+)[^)]*\)"),
            link => Assert.True(Path.Exists(Repository.PathTo(page, "..", link.Groups[1].Value)), link.Value)
        );
    }

    /// <summary>With the variable UPDATE_DOCS set, this writes the tables instead.</summary>
    [Fact]
    public void The_reference_page_is_generated_from_the_commands()
    {
        const string Start = "<!-- Generated from the commands: see architecture.md. -->\n";
        const string End = "<!-- End of the generated part. -->";
        string path = Repository.PathTo("docs", "commands.md");
        string page = File.ReadAllText(path);
        List<Usage> usages = [.. Command.All.Select(command => command.UsageIn(HostKind.Notebook))];
        string TakenBy(Option option)
        {
            List<string> names =
            [
                .. usages.Where(usage => usage.AllOptions.Contains(option)).Select(usage => usage.Name),
            ];
            string host = option.Hosts == HostKind.Both ? "" : $" ({option.Hosts.ToString().ToLowerInvariant()} only)";
            return (names.Count == usages.Count ? "all" : string.Join(", ", names)) + host;
        }

        string[] lines =
        [
            "| Notebook | Terminal | What it does |",
            "|---|---|---|",
            .. Command.All.Select(command =>
                $"| `#!robust-{command.Name}` | `robust {command.Name}` | {command.Summary} |"
            ),
            "",
            "| Option | Commands | Meaning |",
            "|---|---|---|",
            .. usages
                .SelectMany(usage => usage.AllOptions)
                .Distinct()
                .Select(option =>
                    $"| `{$"{option} {option.Value}".Trim()}` | {TakenBy(option)} | {option.Help.Replace("~", "\\~", StringComparison.Ordinal)} |"
                ),
        ];
        string expected =
            page[..(page.IndexOf(Start, StringComparison.Ordinal) + Start.Length)]
            + string.Join('\n', lines)
            + "\n\n"
            + page[page.IndexOf(End, StringComparison.Ordinal)..];
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") is not null)
        {
            File.WriteAllText(path, expected);
        }

        Assert.Equal(expected, File.ReadAllText(path));
    }

    private async Task<string> OutputOfAsync(string language, string code)
    {
        Assert.Contains(language, new[] { "csharp", "fsharp", "sh", "text" });
        if (language is "csharp" or "fsharp")
        {
            CellResult result = await fixture.Kernel.RunAsync(code, language);
            return code.StartsWith("#r ", StringComparison.Ordinal)
                ? ""
                : string.Concat(result.Outputs.Select(output => output.Text.Length > 0 ? output.Text : output.Html));
        }

        string shown = "";
        foreach (string line in code.Split('\n').Where(line => line.StartsWith("robust ", StringComparison.Ordinal)))
        {
            var words = Regex
                .Matches(line, "\"([^\"]*)\"|(\\S+)")
                .Select(word => word.Groups[1].Value + word.Groups[2].Value);
            string tool = Path.Combine(AppContext.BaseDirectory, "robust.dll");
            shown += await Processes.RunAsync("dotnet", [tool, .. words.Skip(1)], fixture.Workshop.Folder.Path);
        }

        return shown;
    }
}
