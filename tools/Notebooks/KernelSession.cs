using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace RobustRegression.Notebooks;

/// <summary>One output of a cell, in each format that the kernel gave.</summary>
internal sealed record CellOutput(string Kind, string? Id, IReadOnlyDictionary<string, string> Formats)
{
    public const string Printed = "StandardOutputValueProduced";

    public string? Html => Formats.GetValueOrDefault("text/html");

    public string Text => Formats.GetValueOrDefault("text/plain") ?? "";
}

/// <summary>What a command did: its outputs as a front end would finally show them, and its failure, if any.</summary>
internal sealed record CellResult(IReadOnlyList<CellOutput> Outputs, string? Failure, IReadOnlyList<JsonNode> Events)
{
    public string Html => string.Concat(Outputs.Select(output => output.Html));

    public string Text => string.Concat(Outputs.Select(output => output.Text));
}

/// <summary>The real kernel, driven over standard input and output as VS Code drives it.</summary>
internal sealed class KernelSession : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly Task<string> errors;
    private int commands;

    private KernelSession(Process process) =>
        (this.process, errors) = (process, process.StandardError.ReadToEndAsync());

    /// <summary>Starts the pinned kernel, working in the given folder.</summary>
    public static async Task<KernelSession> StartAsync(
        string folder,
        IReadOnlyDictionary<string, string>? environment = null
    )
    {
        string[] arguments = ["tool", "run", "dotnet-interactive", "--", "stdio", "--working-dir", folder];
        var session = new KernelSession(
            Process.Start(Processes.StartInfo("dotnet", arguments, Repository.Root, environment))
                ?? throw new StepFailedException("The kernel did not start.")
        );
        try
        {
            while ((string?)(await session.NextEventAsync())["eventType"] != "KernelReady")
            {
                // Earlier events only describe the kernel.
            }

            return session;
        }
        catch
        {
            session.Dispose();
            throw;
        }
    }

    public Task<CellResult> SubmitAsync(string code, string kernel = "csharp", Action<JsonNode>? onEvent = null) =>
        SendAsync("SubmitCode", new JsonObject { ["code"] = code, ["targetKernelName"] = kernel }, onEvent);

    public async Task<CellResult> SendAsync(string commandType, JsonObject command, Action<JsonNode>? onEvent = null)
    {
        string token = Post(commandType, command);
        List<CellOutput> outputs = [];
        List<JsonNode> events = [];
        while (true)
        {
            JsonNode envelope = await NextEventAsync();
            events.Add(envelope);
            onEvent?.Invoke(envelope);
            string kind = (string?)envelope["eventType"] ?? "";
            if (kind is "CommandSucceeded" or "CommandFailed" && (string?)envelope["command"]?["token"] == token)
            {
                return new CellResult(
                    outputs,
                    kind == "CommandFailed" ? (string?)envelope["event"]?["message"] ?? "" : null,
                    events
                );
            }

            if (envelope["event"]?["formattedValues"] is JsonArray values)
            {
                var formats = values.ToDictionary(
                    value => (string?)value?["mimeType"] ?? "",
                    value => (string?)value?["value"] ?? ""
                );
                Place(outputs, new CellOutput(kind, (string?)envelope["event"]?["valueId"], formats));
            }
        }
    }

    /// <summary>Sends a command without waiting for it, as cancelling needs. Returns its token.</summary>
    public string Post(string commandType, JsonObject command)
    {
        string token = $"t{++commands}";
        process.StandardInput.WriteLine(
            new JsonObject
            {
                ["token"] = token,
                ["commandType"] = commandType,
                ["command"] = command,
            }.ToJsonString()
        );
        process.StandardInput.Flush();
        return token;
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.Dispose();
    }

    private static void Place(List<CellOutput> outputs, CellOutput output)
    {
        int earlier = output.Kind == "DisplayedValueUpdated" ? outputs.FindIndex(each => each.Id == output.Id) : -1;
        if (earlier >= 0)
        {
            outputs[earlier] = output;
        }
        else if (output.Kind == CellOutput.Printed && outputs is [.., { Kind: CellOutput.Printed } last])
        {
            outputs[^1] = last with
            {
                Formats = new Dictionary<string, string> { ["text/plain"] = last.Text + output.Text },
            };
        }
        else
        {
            outputs.Add(output);
        }
    }

    private async Task<JsonNode> NextEventAsync()
    {
        while (await process.StandardOutput.ReadLineAsync().WaitAsync(Patience) is { } line)
        {
            if (
                line.StartsWith('{')
                && JsonNode.Parse(line, documentOptions: new JsonDocumentOptions { MaxDepth = 256 }) is { } envelope
            )
            {
                return envelope;
            }
        }

        throw new StepFailedException($"The kernel ended. {await errors}");
    }
}
