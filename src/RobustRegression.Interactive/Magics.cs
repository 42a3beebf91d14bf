using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Directives;
using RobustRegression.Workbench;

namespace RobustRegression.Interactive;

/// <summary>Declares the magic commands to the host, which gives them completion and hover.</summary>
internal static class Magics
{
    public static bool AreIn(Kernel root) =>
        Command
            .AllFor(HostKind.Notebook)
            .Any(command => root.KernelInfo.SupportedDirectives.Any(directive => directive.Name == command.Invocation));

    public static void AddTo(Kernel root)
    {
        var variables = new KernelVariables(root);
        foreach (Command command in Command.AllFor(HostKind.Notebook))
        {
            var directive = new KernelActionDirective(command.Invocation)
            {
                Description = $"{command.Summary} For example: `{command.Example}`",
            };
            foreach (Option option in command.Options)
            {
                var parameter = new KernelDirectiveParameter(option.Name, option.Help) { Flag = option.Value is null };
                directive.Parameters.Add(
                    option.Choices.Count == 0 ? parameter : parameter.AddCompletions(() => option.Choices)
                );
            }

            root.AddDirective(directive, (line, context) =>
                new NotebookCell(variables, line, context).RunAsync(command)
            );
        }

        root.AddMiddleware(RawLines.RescueAsync);
        root.AddMiddleware(variables.NoteUseAsync);
    }
}
