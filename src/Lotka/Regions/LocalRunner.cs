using Lotka.Fitting;
using Lotka.Numerics;

namespace Lotka.Regions;

/// <summary>Fits a region on each thread, which leaves no thread waiting through the serial parts of a fit.</summary>
internal sealed class LocalRunner(Func<FitResult, string> report, RunContext context) : IRegionRunner
{
    public void AwaitEarlierJobs(BatchFolder folder)
    {
        foreach (var earlier in SlurmClient.IsInstalled ? Submission.Open(folder) : [])
        {
            var tasks = SlurmClient.Tasks(earlier.JobName);
            if (tasks.Any(task => task.IsLive))
                throw new InputException($"Slurm is still fitting regions into {folder.Path}. "
                    + $"Add {Advice.Setting("slurm")} to wait for that job, "
                    + $"or end it with: scancel --name={earlier.JobName}");
            foreach (var region in earlier.Close(tasks))
                context.Report(region.Remark);
        }
    }

    public IReadOnlyList<string?> Run(IReadOnlyList<RegionWork> work, BatchFolder folder)
    {
        // The longest series go first, so that the threads end together.
        int[] order = [.. Enumerable.Range(0, work.Count)
            .OrderByDescending(index => work[index].Region.Series!.Span.Days)];
        string?[] failures = new string?[work.Count];
        var workers = Workers.In(context);
        int done = 0, threadsEach = Math.Max(1, workers.Threads / work.Count);
        var reporting = new Lock();
        void Report() =>
            context.Report($"Fitted {Wording.Count(done)} of {Wording.Count(work.Count)}", done, work.Count - done);

        Report();
        workers.For(order.Length, (turn, _) =>
        {
            var next = work[order[turn]];
            var region = next.Region with { Settings = next.Region.Settings with { Threads = threadsEach } };
            failures[order[turn]] = RegionWork.Attempt(region.Plan, next.Folder, report, workers.Cancellation);
            lock (reporting)
            {
                done++;
                Report();
            }
        });
        return failures;
    }
}
