using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace RobustRegression.Interactive;

/// <summary>Reads and sets the variables of the notebook's languages, by reference.</summary>
internal sealed class KernelVariables(Kernel root)
{
    private static readonly string[] Languages = ["csharp", "value", "fsharp"];

    // Asking an idle language for its variables starts its compiler, which takes seconds.
    private readonly HashSet<string> inUse = ["value"];
    private readonly HashSet<string> knowOurTypes = [];

    public static bool IsName(string text) =>
        text.Length > 0
        && !char.IsDigit(text[0])
        && text.All(letter => char.IsLetterOrDigit(letter) || letter == '_' || letter > '\u007F');

    public Task NoteUseAsync(KernelCommand command, KernelInvocationContext context, KernelPipelineContinuation next)
    {
        if (command is SubmitCode { TargetKernelName: { } language })
        {
            inUse.Add(language);
        }

        return next(command, context);
    }

    /// <summary>Each variable's language. The cell's own language wins a clash.</summary>
    public async Task<Dictionary<string, string>> ListAsync(string language, bool includesIdle)
    {
        Dictionary<string, string> owners = [];
        foreach (
            string owner in Languages
                .Where(other => includesIdle || other == language || inUse.Contains(other))
                .OrderBy(other => other != language)
        )
        {
            KernelCommandResult? result = root.FindKernelByName(owner) is null
                ? null
                : await root.SendAsync(new RequestValueInfos(owner, PlainTextSummaryFormatter.MimeType));
            foreach (
                var variable in result?.Events.OfType<ValueInfosProduced>().SelectMany(produced => produced.ValueInfos)
                    ?? []
            )
            {
                owners.TryAdd(variable.Name, owner);
            }
        }

        return owners;
    }

    public async Task<object?> GetAsync(string name, string owner)
    {
        KernelCommandResult result = await root.SendAsync(
            new RequestValue(name, PlainTextSummaryFormatter.MimeType, owner)
        );
        ValueProduced? produced = result.Events.OfType<ValueProduced>().FirstOrDefault();
        return produced?.Value ?? (owner == "value" ? produced?.FormattedValue.Value : null);
    }

    public async Task SetAsync(string name, object value, string language)
    {
        language = language == "fsharp" ? language : "csharp";

        // The package may have been loaded by the other language, and F# must also evaluate something before it sees new types.
        if (knowOurTypes.Add(language))
        {
            Type[] types = [typeof(MathNet.Numerics.Constants), typeof(RegressionFit), typeof(Workbench.Report)];
            string references = string.Concat(
                types.Select(type => $"#r \"{type.Assembly.Location.Replace('\\', '/')}\"\n")
            );
            await root.SendAsync(new SubmitCode(references + (language == "fsharp" ? "()" : ""), language));
        }

        KernelCommandResult result = await root.SendAsync(
            new SendValue(name, value, new FormattedValue(PlainTextFormatter.MimeType, value.GetType().Name), language)
        );
        if (result.Events.OfType<CommandFailed>().Any())
        {
            throw new RegressionException(
                $"The result could not be stored in {Phrase.Quote(name)}. "
                    + "Give --name a plain variable name that is no keyword."
            );
        }
    }
}
