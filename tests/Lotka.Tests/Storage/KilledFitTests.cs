using System.Diagnostics;
using Lotka.Cli;

namespace Lotka.Tests.Storage;

/// <summary>
/// The program in processes of its own, which meet real signals and a real limit on the size of files.
/// </summary>
public sealed class KilledFitTests : IDisposable
{
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "lotka.dll");

    private readonly Scratch scratch = new();
    private readonly SortedDictionary<string, string> whole, earlier;

    public KilledFitTests()
    {
        string cases = scratch.WriteSeries("cases.csv");
        Plain.Lotka("fit", cases, "--out", scratch["whole"]);
        Plain.Lotka("fit", cases, "--method", "map", "--out", scratch["fit"]);
        (whole, earlier) = (Interrupted.Contents(scratch["whole"]), Interrupted.Contents(scratch["fit"]));
    }

    public void Dispose() => scratch.Dispose();

    [UnixFact]
    public void A_fit_killed_again_and_again_loses_nothing_and_ends_with_the_same_files()
    {
        // Once its inputs are saved, in warm-up, while it samples, and while it publishes.
        (string Command, Func<bool> Moment)[] kills =
        [
            ("fit cases.csv --out fit", () => File.Exists(scratch["fit.partial/fit.toml"])),
            ("resume fit --threads 1", () => CheckpointLength() > 100_000),
            ("resume fit --threads 3", () => CheckpointLength() > 800_000),
            ("resume fit", () => Directory.Exists(scratch["fit.partial/new"])),
        ];
        foreach (var (command, moment) in kills)
        {
            using var process = Start($"exec $lotka {command}");
            Await(moment, process);
            process.Kill();
            process.WaitForExit();
            File.Delete(scratch["cases.csv"]);

            // On a busy machine the kill can come late, when the new fit is whole.
            var found =
                Interrupted.Contents(Directory.Exists(scratch["fit"]) ? scratch["fit"] : scratch["fit.partial/old"]);
            Assert.True(found.SequenceEqual(earlier) || found.SequenceEqual(whole));
        }
        Assert.Equal(0, Finish(Start("cd whole/draws && exec $lotka resume ../../fit")).Exit);
        Assert.Equal(whole, Interrupted.Contents(scratch["fit"]));
        Assert.False(Path.Exists(scratch["fit.partial"]));
    }

    [UnixFact]
    public void A_fit_of_a_pipe_that_is_asked_to_stop_names_the_command_that_finishes_it()
    {
        var process = Start("exec $lotka fit - --out 'my fit'", File.ReadAllText(scratch["cases.csv"]));
        Await(() => File.Exists(scratch["my fit.partial/checkpoint"]), process);

        // Ctrl-C takes the same path, but a test run in the background inherits it as ignored.
        Finish(Start($"kill -TERM {process.Id}"));
        var stopped = Finish(process);
        Assert.Equal((130, ""), (stopped.Exit, stopped.Out));
        Assert.Contains("lotka resume 'my fit'", stopped.Error);

        Assert.Equal(0, Run.Lotka("resume", scratch["my fit"]).Exit);
        Assert.Equal(whole.Where(IsDraws), Interrupted.Contents(scratch["my fit"]).Where(IsDraws));
    }

    [UnixFact]
    public void A_fit_that_runs_out_of_room_keeps_the_earlier_one_and_resumes()
    {
        // The limit cuts both the checkpoint and the report short. The runtime's own double mapping of code
        // would exceed it too.
        Finish(Start("ulimit -f 600; DOTNET_EnableWriteXorExecute=0 exec $lotka fit cases.csv --out fit"))
            .IsRefusedWith("cannot be written", "lotka resume fit");
        Assert.Equal(earlier, Interrupted.Contents(scratch["fit"]));
        Assert.Contains("carried on after", Run.Lotka("resume", scratch["fit"]).Error);
        Assert.Equal(whole, Interrupted.Contents(scratch["fit"]));
    }

    [UnixFact]
    public void Of_two_fits_aimed_at_one_folder_the_second_is_refused()
    {
        var first = Start("exec $lotka fit cases.csv --out fit");
        Await(() => File.Exists(scratch["fit.partial/checkpoint"]), first);
        Finish(Start($"kill -STOP {first.Id}"));
        var second = Plain.Lotka("fit", scratch["cases.csv"], "--seed", "2", "--out", scratch["fit"]);
        Finish(Start($"kill -CONT {first.Id}"));
        Assert.Equal(0, Finish(first).Exit);
        second.IsRefusedWith("Another fit is writing");
        Assert.Equal(whole, Interrupted.Contents(scratch["fit"]));
    }

    private static bool IsDraws(KeyValuePair<string, string> file) =>
        file.Key.StartsWith("draws", StringComparison.Ordinal);

    private static void Await(Func<bool> moment, Process process)
    {
        while (!moment() && !process.HasExited)
            Thread.Sleep(1);
    }

    private static Run Finish(Process process)
    {
        using (process)
        {
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new Run(process.ExitCode, output, error.Result);
        }
    }

    private long CheckpointLength() =>
        new FileInfo(scratch["fit.partial/checkpoint"]) is { Exists: true } file ? file.Length : 0;

    private Process Start(string script, string input = "")
    {
        var process = Process.Start(new ProcessStartInfo("sh",
            ["-c", script.Replace("$lotka", $"dotnet {ShellText.Quoted(Program)}")
                .Replace("--out", $"{string.Join(' ', Plain.Flags)} --out")])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        return process;
    }

    private sealed class UnixFactAttribute : SlowFactAttribute
    {
        public UnixFactAttribute() =>
            Skip = Needs.Unless(!OperatingSystem.IsWindows(), "Needs a POSIX shell and signals.");
    }
}
