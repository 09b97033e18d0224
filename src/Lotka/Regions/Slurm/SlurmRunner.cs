using Lotka.Numerics;

namespace Lotka.Regions;

/// <summary>
/// Submits a batch's fits as one job array, and waits for it. Stopping the wait leaves the job to run.
/// </summary>
internal sealed class SlurmRunner(SlurmSettings settings, RunContext context) : IRegionRunner
{
    // squeue's manual asks for few calls, so the pause between them grows. A busy controller may fail to answer some.
    private const double FirstPause = 0.5, LongestPause = 60, PauseGrowth = 1.25;
    private const int MostSilences = 10;

    // NFS may show a node's files to other computers up to a minute late.
    private const int SecondsOfFileDelay = 60;

    private readonly List<UnfinishedRegion> earlier = [];

    public void AwaitEarlierJobs(BatchFolder folder)
    {
        foreach (var job in Submission.Open(folder))
        {
            var tasks = Wait(job, queue => context.Report($"Waiting for the earlier job {job.JobName}: {queue}"));
            earlier.AddRange(job.Close(tasks.Values));
        }
    }

    // A task that met its limit while no run was waiting fails in this run, as it would have in that one.
    public void Run(RegionWork[] work, BatchFolder folder)
    {
        var left = earlier.ToLookup(region => region.Folder);
        foreach (var one in work)
        {
            if (left[Path.GetFullPath(one.Folder)].LastOrDefault() is not { } region)
                continue;
            if (region.MetLimit && region.Request == Submission.Request(one, settings))
                one.Failure = region.Reason;
            else
                context.Report(region.Remark);
        }
        if (Array.FindAll(work, one => one.Failure is null) is [_, ..] fresh)
            Submit(fresh, folder);
    }

    private void Submit(RegionWork[] work, BatchFolder folder)
    {
        var script = JobScript.For(settings, Submission.New(folder), work.Length, SlurmClient.MostTasks());
        var job = script.Submission;
        int TaskOf(int region) => region % script.Tasks;
        string?[] Outcomes() => [.. work.Select((one, index) => job.Outcome(one, TaskOf(index)))];

        Workers.In(context).For(work.Length, (index, _) => job.Stage(work[index], TaskOf(index), settings));
        SlurmClient.Submit(script);
        var tasks = Wait(job, queue =>
        {
            int done = Outcomes().Count(outcome => outcome is not null), left = work.Length - done;
            string fitted = $"{Wording.Count(done)} of {Wording.Count(work.Length)}";
            context.Report($"Job {job.JobName} fitted {fitted}: {queue}", done, left);
        });

        bool IsLate(string? outcome, int region) =>
            outcome is null && tasks.GetValueOrDefault(TaskOf(region))?.State == "COMPLETED";
        for (int second = 0; second < SecondsOfFileDelay && Outcomes().Where(IsLate).Any(); second++)
            Pause(1);
        string?[] outcomes = Outcomes();
        var left = job.Close(tasks.Values).ToDictionary(region => region.Folder, region => region.Reason);
        foreach (var (one, outcome) in work.Zip(outcomes))
            one.Failure = outcome is "" ? null : outcome ?? left.GetValueOrDefault(Path.GetFullPath(one.Folder));
    }

    private static string Describe(SlurmTask[] live)
    {
        var waiting = Array.FindAll(live, task => task.State == "PENDING");
        string reason = waiting is [{ Reason: not "None" } first, ..] ? $" ({first.Reason})" : "";
        return $"{Wording.Count(live.Length - waiting.Length, "task")} running, "
            + $"{Wording.Count(waiting.Length)} waiting{reason}";
    }

    // Returns the last state that was seen of each task.
    private Dictionary<int, SlurmTask> Wait(Submission job, Action<string> report)
    {
        Dictionary<int, SlurmTask> states = [];
        int silences = 0;
        for (double pause = FirstPause; ; pause = Math.Min(LongestPause, pause * PauseGrowth))
        {
            try
            {
                var tasks = SlurmClient.Tasks(job.JobName);
                silences = 0;
                Array.ForEach(tasks, task => states[task.Index] = task);
                var live = Array.FindAll(tasks, task => task.IsLive);
                if (live.Length == 0)
                    return states;
                report(Describe(live));
            }
            catch (InputException) when (++silences < MostSilences)
            {
                report("Slurm does not answer");
            }
            Pause(pause);
        }
    }

    private void Pause(double seconds)
    {
        context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds));
        context.Cancellation.ThrowIfCancellationRequested();
    }
}
