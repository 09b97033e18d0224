using Lotka.Numerics;

namespace Lotka.Fitting;

/// <summary>Submits a batch's fits as one job array, and waits for it. Stopping the wait leaves the job to run.</summary>
internal sealed class SlurmRunner(SlurmOptions options, Workers workers, Action<FitProgress> progress) : IRegionRunner
{
    // squeue's manual asks for few calls, so the pause between them grows. A busy controller may fail to answer some.
    private const double FirstPause = 0.5, LongestPause = 60, PauseGrowth = 1.25;
    private const int MostSilences = 10;

    // NFS may show a node's files to other computers up to a minute late.
    private const int SecondsOfFileDelay = 60;

    public void Settle(BatchFolder folder)
    {
        foreach (var earlier in Submission.Open(folder))
        {
            Wait(earlier, queue => new FitProgress($"Waiting for the earlier job {earlier.JobName}: {queue}", 0, 1));
            earlier.Close(keepLogs: false);
        }
    }

    public IReadOnlyList<string?> Run(IReadOnlyList<RegionWork> work, BatchFolder folder)
    {
        var script = JobScript.For(options, Submission.New(folder), work.Count, SlurmClient.MostTasks());
        var job = script.Submission;
        int TaskOf(int region) => region % script.Tasks;
        string?[] Endings() => [.. work.Select((one, index) => job.Ending(one, TaskOf(index)))];

        Staging(job, () => workers.For(work.Count, (index, _) => job.Stage(work[index], TaskOf(index))));
        SlurmClient.Submit(script);
        var states = Wait(job, queue =>
        {
            int done = Endings().Count(ending => ending is not null), left = work.Count - done;
            return new FitProgress($"Job {job.JobName} fitted {Wording.Count(done)} of {Wording.Count(work.Count)}: {queue}", done, left);
        });

        bool IsLate(string? ending, int region) => ending is null && states.GetValueOrDefault(TaskOf(region)) == "COMPLETED";
        for (int second = 0; second < SecondsOfFileDelay && Endings().Where(IsLate).Any(); second++)
            Pause(1);
        string?[] failures =
            [.. Endings().Select((ending, index) => ending is "" ? null : ending ?? Unfinished(job, TaskOf(index), states))];
        job.Close(keepLogs: failures.Any(failure => failure is not null));
        return failures;
    }

    private static void Staging(Submission job, Action stage)
    {
        try
        {
            stage();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{job.Folder} cannot be written: {failure.Message} Check the space and the permissions.", failure);
        }
    }

    private static string Unfinished(Submission job, int task, Dictionary<int, string> states)
    {
        string log = Path.Combine(job.Folder, Submission.LogName(Wording.Exact(task)));
        string how = states.GetValueOrDefault(task) switch
        {
            "TIMEOUT" => "ran out of time. Run again, with a longer --time",
            "OUT_OF_MEMORY" => "ran out of memory. Run again, with more --memory",
            "CANCELLED" => "was cancelled. Run again to submit it anew",
            _ when !File.Exists(log) =>
                "never started: it was cancelled, or the nodes do not share this folder. Run again to submit it anew",
            _ => "ended before this region was fitted. Run again to submit it anew",
        };
        return $"Its Slurm task {how}.{(File.Exists(log) ? $" The log is {log}" : "")}";
    }

    private static string Describe(SlurmTask[] live)
    {
        var waiting = Array.FindAll(live, task => task.State == "PENDING");
        string reason = waiting is [{ Reason: not "None" } first, ..] ? $" ({first.Reason})" : "";
        return $"{Wording.Count(live.Length - waiting.Length, "task")} running, {Wording.Count(waiting.Length)} waiting{reason}";
    }

    // Returns the last state that was seen of each task.
    private Dictionary<int, string> Wait(Submission job, Func<string, FitProgress> describe)
    {
        Dictionary<int, string> states = [];
        int silences = 0;
        for (double pause = FirstPause; ; pause = Math.Min(LongestPause, pause * PauseGrowth))
        {
            try
            {
                var tasks = job.Tasks();
                silences = 0;
                Array.ForEach(tasks, task => states[task.Index] = task.State);
                var live = Array.FindAll(tasks, task => task.IsLive);
                if (live.Length == 0)
                    return states;
                progress(describe(Describe(live)));
            }
            catch (InputException) when (++silences < MostSilences)
            {
                progress(describe("Slurm does not answer"));
            }
            Pause(pause);
        }
    }

    private void Pause(double seconds)
    {
        workers.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds));
        workers.Cancellation.ThrowIfCancellationRequested();
    }
}
