using RobustRegression.Notebooks;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace RobustRegression.EndToEnd.Tests;

/// <summary>A user's folder outside the checkout, whose NuGet sources include a feed of our packages.</summary>
internal sealed class Workshop : IDisposable
{
    private static readonly Lazy<Task> Packing = new(LocalFeed.PrepareAsync);

    public Workshop(string feed = null) =>
        Folder.Write(
            "nuget.config",
            $"""
            <configuration><packageSources><add key="robust-notebooks-test" value="{feed
                ?? LocalFeed.Folder}" /></packageSources></configuration>
            """
        );

    public ScratchFolder Folder { get; } = new();

    /// <summary>Packs the working tree, once for all tests.</summary>
    public static Task PackAsync() => Packing.Value;

    /// <summary>The first of these programs that is installed, or null.</summary>
    public static string Find(params string[] programs) =>
        (
            from program in programs
            from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            from ending in new[] { "", ".exe" }
            select Path.Combine(folder, program + ending)
        ).FirstOrDefault(File.Exists);

    /// <summary>The real kernel, working here, with the extension loaded from a cell of the given language.</summary>
    public async Task<(KernelSession Kernel, CellResult Loading)> StartKernelAsync(
        string language = "csharp",
        string reference = LocalFeed.Reference
    )
    {
        await PackAsync();
        KernelSession kernel = await KernelSession.StartAsync(Folder.Path);
        CellResult loading = await kernel.SubmitAsync(reference, language);
        if (loading.Failure is not null)
        {
            kernel.Dispose();
            Assert.Fail(loading.Failure);
        }

        return (kernel, loading);
    }

    public void Dispose() => Folder.Dispose();
}

internal static class KernelExtensions
{
    /// <summary>Runs a cell that must succeed.</summary>
    public static async Task<CellResult> RunAsync(this KernelSession kernel, string code, string language = "csharp")
    {
        CellResult result = await kernel.SubmitAsync(code, language);
        Assert.True(result.Failure is null, $"{code}\n{result.Failure}");
        return result;
    }
}

/// <summary>The tests that share one kernel, since starting it takes seconds.</summary>
[CollectionDefinition(nameof(OneKernel))]
public sealed class OneKernel : ICollectionFixture<KernelFixture>;

public sealed class KernelFixture : IAsyncLifetime, IDisposable
{
    internal Workshop Workshop { get; } = new();

    internal KernelSession Kernel { get; private set; }

    internal CellResult Loading { get; private set; }

    public async Task InitializeAsync()
    {
        (Kernel, Loading) = await Workshop.StartKernelAsync();
        await Kernel.RunAsync("using RobustRegression;\nusing RobustRegression.Workbench;");
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Kernel?.Dispose();
        Workshop.Dispose();
    }
}
