namespace Lotka.Regions;

/// <summary>A region that its task left without a fit.</summary>
/// <param name="Request">Its inputs and the task's limits, as <see cref="Submission.Request"/> gives them.</param>
/// <param name="State">How the task ended, in squeue's words; null if nothing tells.</param>
/// <param name="Log">The path of the task's log; null if it never started.</param>
internal sealed record UnfinishedRegion(string Folder, string? Request, string? State, string? Log)
{
    private const string OutOfTime = "TIMEOUT", OutOfMemory = "OUT_OF_MEMORY", Cancelled = "CANCELLED";

    /// <summary>Whether the same request would end the same way.</summary>
    public bool MetLimit => State is OutOfTime or OutOfMemory;

    /// <summary>Why the region failed, and what to do.</summary>
    public string Reason => $"Its Slurm task {Cause}. " + State switch
    {
        OutOfTime => $"Run again, with a longer {Advice.Setting("time")}.",
        OutOfMemory => $"Run again, with more {Advice.Setting("memory")}.",
        _ => "Run again to submit it anew.",
    } + WhereLogged;

    /// <summary>The same for a region that is about to be fitted again.</summary>
    public string Remark => $"An earlier Slurm task for {Path.GetFileName(Folder)} {Cause}.{WhereLogged}";

    private string WhereLogged => Log is null ? "" : $" The log is {Log}";

    private string Cause => State switch
    {
        OutOfTime => $"ran out of time ({OutOfTime})",
        OutOfMemory => $"ran out of memory ({OutOfMemory})",
        Cancelled => "was cancelled",
        _ when Log is null => "never started: it was cancelled, or the nodes do not share this folder",
        _ => $"ended{(State is null ? "" : $" as {State}")} before this region was fitted",
    };

    /// <summary>squeue forgets a task some minutes after its end. What Slurm wrote into its log stays.</summary>
    public static string? StateIn(string log) => File.ReadLines(log).Select(line =>
        line.Contains("DUE TO TIME LIMIT", StringComparison.Ordinal) ? OutOfTime
        : line.Contains("oom-kill", StringComparison.Ordinal) || line.Contains("oom_kill", StringComparison.Ordinal)
            ? OutOfMemory
        : line.Contains(" CANCELLED AT ", StringComparison.Ordinal) ? Cancelled
        : null).LastOrDefault(state => state is not null);
}
