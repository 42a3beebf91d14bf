using System.Text.RegularExpressions;
using RobustRegression.Notebooks;
using RobustRegression.Workbench;

namespace RobustRegression.EndToEnd.Tests;

public class DocsTests(KernelFixture fixture) : IClassFixture<KernelFixture>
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

    /// <summary>C# and magics run in the kernel, and robust commands in the tool. The release tests run the dotnet commands.</summary>
    [Theory]
    [MemberData(nameof(Pages))]
    public async Task Every_sample_runs_and_every_link_leads_somewhere(string page)
    {
        string text = File.ReadAllText(Repository.PathTo(page));
        fixture.Workshop.Folder.Write("sales.csv", File.ReadAllBytes(Repository.PathTo("samples", "sales.csv")));
        foreach (
            Match sample in Regex.Matches(
                text,
                @"^```(\w*)\n(.*?)^```",
                RegexOptions.Multiline | RegexOptions.Singleline
            )
        )
        {
            (string language, string code) = (sample.Groups[1].Value, sample.Groups[2].Value);
            Assert.Contains(language, new[] { "csharp", "fsharp", "sh", "text" });
            if (language is "csharp" or "fsharp")
            {
                await fixture.Kernel.RunAsync(code, language);
            }

            foreach (
                string line in code.Split('\n')
                    .Where(line => language == "sh" && line.StartsWith("robust ", StringComparison.Ordinal))
            )
            {
                var arguments = Regex
                    .Matches(line, "\"([^\"]*)\"|(\\S+)")
                    .Skip(1)
                    .Select(word => word.Groups[1].Value + word.Groups[2].Value);
                Assert.NotEmpty(
                    await Processes.RunAsync(
                        "dotnet",
                        [Path.Combine(AppContext.BaseDirectory, "robust.dll"), .. arguments],
                        fixture.Workshop.Folder.Path
                    )
                );
            }
        }

        Assert.All(Regex.Matches(text, @"\]\((?!https:)([^)#]+)[^)]*\)"), link =>
            Assert.True(Path.Exists(Repository.PathTo(page, "..", link.Groups[1].Value)), link.Value)
        );
    }

    /// <summary>With the variable UPDATE_DOCS set, this writes the tables instead.</summary>
    [Fact]
    public void The_reference_page_is_generated_from_the_option_table()
    {
        const string Start = "<!-- Generated from OptionTable.cs: see architecture.md. -->\n";
        const string End = "<!-- End of the generated part. -->";
        string path = Repository.PathTo("docs", "commands.md");
        string page = File.ReadAllText(path);
        List<Command> commands = [.. Command.AllFor(HostKind.Notebook)];
        string TakenBy(Option option) =>
            (
                option.Verbs == Verbs.All
                    ? "all"
                    : string.Join(
                        ", ",
                        commands.Where(command => option.Verbs.HasFlag(command.Verb)).Select(command => command.Name)
                    )
            ) + (option.Hosts == HostKind.Both ? "" : $" ({option.Hosts.ToString().ToLowerInvariant()} only)");
        string[] lines =
        [
            "| Notebook | Terminal | What it does |",
            "|---|---|---|",
            .. commands.Select(command => $"| `{command.Invocation}` | `robust {command.Name}` | {command.Summary} |"),
            "",
            "| Option | Commands | Meaning |",
            "|---|---|---|",
            .. OptionTable.All.Select(option =>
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
}
