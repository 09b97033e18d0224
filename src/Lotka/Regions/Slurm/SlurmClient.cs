using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Lotka.Regions;

/// <summary>One task of a job array, as squeue shows it.</summary>
/// <param name="Reason">Why it is waiting, if it is.</param>
internal sealed record SlurmTask(int Index, string State, string Reason)
{
    private static readonly string[] Ended = ["BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL",
        "OUT_OF_MEMORY", "PREEMPTED", "REVOKED", "TIMEOUT"];

    /// <summary>
    /// Whether it is running or may yet run. An unknown state counts as that, so that work is never submitted twice.
    /// </summary>
    public bool IsLive => !Ended.Contains(State);
}

/// <summary>
/// Slurm's own commands, started without a shell. sacct is not among them, since it needs an accounting database.
/// </summary>
internal static partial class SlurmClient
{
    /// <summary>The default of MaxArraySize.</summary>
    private const int UsualArraySize = 1001;

    public static bool IsInstalled => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, "squeue")));

    public static int MostTasks() => MostTasks(Configuration());

    /// <summary>Null where Slurm is not installed, or no cluster answers.</summary>
    public static string? ConfigurationIfKnown()
    {
        try
        {
            return Configuration();
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>MaxArraySize, or the scheduler's max_array_tasks where that is lower.</summary>
    public static int MostTasks(string configuration) =>
        ArrayLimits().Matches(configuration)
            .Select(match => int.Parse(match.Groups["limit"].Value, CultureInfo.InvariantCulture))
            .DefaultIfEmpty(UsualArraySize).Min() is > 0 and var most
            ? most
            : throw new InputException("This cluster has job arrays turned off (MaxArraySize is 0). Run "
                + $"{Advice.Operation("batch")} without {Advice.Setting("slurm")}, inside one job with many cores.");

    /// <summary>Has the cluster check the request, and submits nothing.</summary>
    public static void Try(JobScript script) => Call("sbatch", ["--test-only", .. script.Directives], script.Text);

    /// <summary>
    /// The directives are also given as arguments, because SBATCH_ variables would override those in the script.
    /// </summary>
    public static void Submit(JobScript script) => Call("sbatch", [.. script.Directives, script.Output], script.Text);

    /// <summary>The job's tasks. Those that have ended are shown for some minutes only.</summary>
    public static SlurmTask[] Tasks(string jobName)
    {
        static int Index(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out int index) ? index : -1;
        string lines = Call("squeue",
            ["--noheader", "--all", "--array", "--states=all", $"--name={jobName}", "--format=%K|%T|%r"]);
        return [.. TaskLine().Matches(lines).Select(line => line.Groups)
            .Select(cell => new SlurmTask(Index(cell[1].Value), cell[2].Value, cell[3].Value))];
    }

    private static string Configuration() => Call("scontrol", ["show", "config"]);

    private static string Call(string command, string[] arguments, string input = "")
    {
        var start = new ProcessStartInfo(command, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        };

        // A user's defaults must not hide our jobs from squeue, send them elsewhere, or hold sbatch until they end.
        foreach (string name in start.Environment.Keys.Where(name =>
            name.StartsWith("SQUEUE_", StringComparison.Ordinal) || name is "SBATCH_WAIT" or "SBATCH_CLUSTERS")
            .ToArray())
            start.Environment.Remove(name);
        try
        {
            using var process = Process.Start(start)!;
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            Feed(process, input);
            process.WaitForExit();
            return process.ExitCode == 0
                ? output.Result
                : throw new InputException($"Slurm's {command} failed: "
                    + $"{error.Result.Trim().ReplaceLineEndings(" ").TrimEnd('.')}. "
                    + $"Check the cluster with sinfo, and {Advice.Setting("partition")}, {Advice.Setting("account")}, "
                    + $"{Advice.Setting("time")}, {Advice.Setting("memory")} and {Advice.Setting("tasks")}.");
        }
        catch (Win32Exception missing)
        {
            throw new InputException($"Slurm's {command} cannot be started here. "
                + $"Run this on the cluster's login node, or leave out {Advice.Setting("slurm")}.", missing);
        }
    }

    private static void Feed(Process process, string input)
    {
        try
        {
            using var stream = process.StandardInput.BaseStream;
            stream.Write(System.Text.Encoding.UTF8.GetBytes(input));
        }
        catch (IOException)
        {
            // The command ended without reading. Its exit code and message say why.
        }
    }

    [GeneratedRegex(@"(^MaxArraySize\s*=\s*|\bmax_array_tasks=)(?<limit>\d+)", RegexOptions.Multiline)]
    private static partial Regex ArrayLimits();

    [GeneratedRegex(@"^(.*?)\|(\w+)\|(\w*)", RegexOptions.Multiline)]
    private static partial Regex TaskLine();
}
