using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace RobustRegression.Interactive;

/// <summary>
/// Gets a magic's line as it was typed. The host's own parser drops parts of an unquoted formula, and rejects the whole
/// cell over a line such as <c>y ~ x - 1</c> or a misspelt option, before any handler runs.
/// </summary>
internal static partial class RawLines
{
    private const string Disguise = "encoded";

    private static readonly ConditionalWeakTable<KernelCommand, object> Resubmitted = [];
    private static readonly ConditionalWeakTable<KernelCommand, object> Finished = [];

    /// <summary>The text after the magic's name.</summary>
    public static string OptionsOf(KernelCommand directive)
    {
        string options = MagicName().Split(directive.ToString() ?? "", 2)[^1].Trim();
        return IsDisguised(options)
            ? Encoding.UTF8.GetString(Convert.FromHexString(options.AsSpan(Disguise.Length)))
            : options;
    }

    /// <summary>
    /// The host replaces a rejected line, and all before it, with one anonymous command that reports the error. Instead,
    /// the cell is submitted again with each of our lines disguised as a single word, which the host lets through.
    /// </summary>
    public static async Task RescueAsync(
        KernelCommand command,
        KernelInvocationContext context,
        KernelPipelineContinuation next
    )
    {
        // The host has also queued the lines after the rejected one, which the second submission has run already.
        if (command.Parent is { } parent && Finished.TryGetValue(parent, out _))
        {
            return;
        }

        Kernel root = context.HandlingKernel.RootKernel;
        if (
            command.Parent is not SubmitCode cell
            || command.GetType().Name != "AnonymousKernelCommand"
            || command.TargetKernelName != root.Name
        )
        {
            await next(command, context);
            return;
        }

        string disguised = MagicLine()
            .Replace(cell.Code, line =>
                IsDisguised(line.Groups["options"].Value)
                    ? line.Value
                    : $"{line.Groups["name"].Value} "
                        + $"{Disguise}{Convert.ToHexString(Encoding.UTF8.GetBytes(line.Groups["options"].Value))}"
            );
        if (disguised == cell.Code || !Resubmitted.TryAdd(cell, disguised))
        {
            await next(command, context);
            return;
        }

        KernelCommandResult result = await root.SendAsync(
            new SubmitCode(disguised, cell.TargetKernelName),
            context.CancellationToken
        );
        Finished.Add(cell, disguised);
        if (result.Events.OfType<CommandFailed>().FirstOrDefault() is { } failure)
        {
            context.Fail(context.Command, message: failure.Message);
        }
    }

    private static bool IsDisguised(string options) => Disguised().IsMatch(options);

    [GeneratedRegex("#!robust-[a-z]+")]
    private static partial Regex MagicName();

    [GeneratedRegex(@"^(?<name>[ \t]*#!robust-[a-z]+)[ \t]+(?<options>[^\r\n]*)", RegexOptions.Multiline)]
    private static partial Regex MagicLine();

    [GeneratedRegex("^" + Disguise + "(?:[0-9A-F]{2})*$")]
    private static partial Regex Disguised();
}
