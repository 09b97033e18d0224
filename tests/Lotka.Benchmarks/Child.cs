using System.Diagnostics;
using System.Globalization;
using Lotka.Tests;

namespace Lotka.Benchmarks;

/// <summary>A finished run of another program.</summary>
internal sealed record Child(string Output, double Seconds)
{
    /// <summary>
    /// The program in its own build folder, as users run it. The copy beside the benchmark is not precompiled.
    /// </summary>
    public static string Lotka { get; } = Path.Combine(
        Folders.Repository,
        "src/Lotka.Cli",
        Path.GetRelativePath(Path.Combine(Folders.Repository, "tests/Lotka.Benchmarks"), AppContext.BaseDirectory),
        "lotka");

    public static Child Run(string program, params IEnumerable<string> arguments)
    {
        long began = Stopwatch.GetTimestamp();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new Child(output, Stopwatch.GetElapsedTime(began).TotalSeconds)
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} ended with {process.ExitCode}: {errors.Result}");
    }

    /// <summary>The number on the output's line that starts with <paramref name="name"/>.</summary>
    public double this[string name] =>
        double.Parse(
            Output.Split('\n').First(line => line.StartsWith(name + " ", StringComparison.Ordinal))[name.Length..],
            CultureInfo.InvariantCulture);
}
