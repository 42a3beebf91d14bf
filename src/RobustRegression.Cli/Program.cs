using System.Text;
using RobustRegression.Cli;

using var cancellation = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl+C asks the work to stop; a second ends the process.
    press.Cancel = !cancellation.IsCancellationRequested;
    cancellation.Cancel();
};

var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
{
    Console.OutputEncoding = utf8;
}

using Stream output = Console.OpenStandardOutput();
using var errors = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
return new Terminal(output, errors, showsProgress: !Console.IsErrorRedirected, cancellation.Token).Run(args);
