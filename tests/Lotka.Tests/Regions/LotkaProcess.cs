using System.Diagnostics;

namespace Lotka.Tests;

/// <summary>The program in a process of its own, for tests that stop it midway. Disposing of it kills it.</summary>
internal sealed class LotkaProcess(string[] arguments) : IDisposable
{
    private readonly Process process = Process.Start(
        new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "lotka.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });

    /// <summary>Reads standard error up to a line that holds the text.</summary>
    public async Task WaitFor(string text)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        for (string seen = ""; !seen.Contains(text, StringComparison.Ordinal);)
            seen += await process.StandardError.ReadLineAsync(patience.Token)
                ?? throw new InvalidOperationException($"It ended with: {seen}");
    }

    public void Signal(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public async Task<Run> End()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync(patience.Token);
        return new Run(process.ExitCode, await output, await error);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
