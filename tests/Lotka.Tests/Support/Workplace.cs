using System.Diagnostics;
using System.Reflection;

namespace Lotka.Tests;

/// <summary>A scratch folder in which to run other programs, as a user would.</summary>
internal sealed class Workplace : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(12);

    private readonly Scratch scratch = new();

    /// <summary>Variables for the programs. A build server that lived on would keep their output open.</summary>
    public Dictionary<string, string> Variables { get; } = new()
    {
        ["MSBUILDDISABLENODEREUSE"] = "1",
        ["DOTNET_NOLOGO"] = "1",
        ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
    };

    /// <summary>Debug or Release: the one that the tests were built in.</summary>
    public static string Configuration =>
        typeof(Workplace).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    public string this[string name] => scratch[name];

    /// <summary>One with the repository's example files in it.</summary>
    public static Workplace WithExamples()
    {
        var place = new Workplace();
        place.Copy("data", "data");
        place.Copy("fits", "fits");
        return place;
    }

    public string Write(string name, string text) => scratch.Write(name, text);

    public void PutOnPath(string folder) =>
        Variables["PATH"] = folder + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");

    /// <summary>
    /// Has builds here leave the repository's projects as they are, since other tests are using them.
    /// </summary>
    public void UseBuiltLibraries()
    {
        Variables["BuildProjectReferences"] = Variables["RestoreRecursive"] = Variables["NuGetAudit"] = "false";
        Variables["Configuration"] = Configuration;

        // Where a script of one file is built.
        Variables["XDG_DATA_HOME"] = Directory.CreateDirectory(this[".builds"]).FullName;
    }

    /// <summary>Copies a folder of the repository, without what was built or fitted there.</summary>
    public void Copy(string folder, string target)
    {
        var source = new DirectoryInfo(Path.Combine(Folders.Repository, folder));
        Directory.CreateDirectory(this[target]);
        foreach (var file in source.GetFiles().Where(file => file.Name != ".git"))
            file.CopyTo(this[Path.Combine(target, file.Name)]);
        foreach (var inner in source.GetDirectories()
            .Where(inner => inner.Name is not (".git" or "bin" or "obj" or "artifacts")))
        {
            if (source.Name != "fits" || inner.Name == "scenarios")
                Copy(Path.Combine(folder, inner.Name), Path.Combine(target, inner.Name));
        }
    }

    /// <summary>Runs a program, and asserts that it succeeds.</summary>
    /// <param name="folder">Where to run it, within this place.</param>
    public Run Run(string folder, string program, params string[] arguments)
    {
        var run = Try(folder, program, arguments);
        Assert.True(run.Exit == 0,
            $"{program} {string.Join(' ', arguments)}: exit {run.Exit}\n{Tail(run.Out)}\n{Tail(run.Error)}");
        return run;
    }

    /// <summary>Runs a program, whatever comes of it.</summary>
    public Run Try(string folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = this[folder],
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in Variables)
            start.Environment[name] = value;
        using var process = Process.Start(start);
        process.StandardInput.Close();
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return new Run(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose() => scratch.Dispose();

    private static string Tail(string text) => string.Join('\n', text.Split('\n').TakeLast(25));
}
