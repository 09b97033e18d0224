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

    public void Run(RegionWork[] work, BatchFolder folder)
    {
        // The longest series go first, so that the threads end together.
        RegionWork[] ordered = [.. work.OrderByDescending(one => one.Region.Series!.Span.Days)];
        var workers = Workers.In(context);
        int count = work.Length, threadsEach = Math.Max(1, workers.Threads / count);
        string? Fit(RegionWork next)
        {
            var region = next.Region with { Settings = next.Region.Settings with { Threads = threadsEach } };
            return next.Failure = RegionWork.Attempt(region.Plan, next.Folder, report, workers.Cancellation);
        }
        workers.Map(count, turn => Fit(ordered[turn]),
            done => context.Report($"Fitted {Wording.Count(done)} of {Wording.Count(count)}", done, count - done));
    }
}
