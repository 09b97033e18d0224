using Lotka.Files;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Regions;

/// <summary>The pages of a batch, which the library cannot draw itself.</summary>
/// <param name="ScriptFile">The name of the chart script, which lies beside the regions' folders and serves all their reports.</param>
internal sealed record BatchPages(string ScriptFile, Func<string> Script, Func<BatchResult, string> Overview);

/// <summary>Fits every region that has enough data and no up-to-date fit, and gathers the results of all.</summary>
internal sealed class Batch
{
    private readonly BatchRegion[] regions;
    private readonly Dictionary<string, string> shortages = [];
    private readonly BatchFolder folder;
    private readonly Workers workers;
    private readonly Pooling? pooling;

    /// <summary>Checks the input, and writes nothing.</summary>
    /// <exception cref="InputException">The settings suit no region, so that the fault is theirs.</exception>
    public Batch(BatchRegion[] regions, BatchFolder folder, bool pool, Workers workers)
    {
        (this.regions, this.folder, this.workers) = (regions, folder, workers);
        foreach (var region in regions)
        {
            if (region.Shortage() is { } shortage)
                shortages[region.Name] = shortage;
        }
        var plan = AnyPlan();
        Notes = [.. BatchRegion.Notes(regions, plan), .. plan is null ? [] : IdleSettings.Notes(plan.Asked, plan.Problem)];
        if (plan is not null && pool)
            pooling = new Pooling(plan, Fittable.Count());
    }

    /// <summary>How the file was read, and the settings that change nothing.</summary>
    public IReadOnlyList<string> Notes { get; }

    private IEnumerable<BatchRegion> Fittable => regions.Where(region => !shortages.ContainsKey(region.Name));

    private string UnpooledFolder => Path.Combine(folder.Path, BatchFolder.Unpooled);

    /// <summary>The fits that a run would make first. Nothing is written.</summary>
    public RegionWork[] Pending()
    {
        folder.Name(Fittable.Select(region => region.Name));
        if (pooling is null)
            return ToDo(Survey(regions, folder.Path));
        var first = Survey(Pooling.FirstStage(regions), UnpooledFolder);
        return ToDo(first) is { Length: > 0 } work
            ? work
            : ToDo(Survey(pooling.SecondStage(regions, [.. first.Select(entry => entry.Result!)]), folder.Path));
    }

    /// <exception cref="InputException">The folder is in use or cannot be written, or the cluster refuses the work.</exception>
    public BatchResult Run(IRegionRunner runner, BatchPages pages)
    {
        using var claim = folder.Claim(Fittable.Select(region => region.Name));
        runner.AwaitEarlierJobs(folder);
        if (pooling is null)
            return Stage(regions, folder.Path, runner, pages);
        var unpooled = Stage(Pooling.FirstStage(regions), UnpooledFolder, runner, pages);
        return Stage(pooling.SecondStage(regions, unpooled.Regions), folder.Path, runner, pages, pooling.Names);
    }

    private static RegionWork[] ToDo(Entry[] entries) => [.. entries.Where(entry => entry.Result is null).Select(entry => entry.Work!)];

    private BatchResult Stage(BatchRegion[] chosen, string root, IRegionRunner runner, BatchPages pages,
        IReadOnlyList<string>? pooled = null)
    {
        if (!File.Exists(Path.Combine(root, pages.ScriptFile)))
            DurableFile.Replace(Path.Combine(root, pages.ScriptFile), pages.Script());
        var entries = Survey(chosen, root);
        var work = ToDo(entries);
        var failures = work.Zip(work.Length == 0 ? [] : runner.Run(work, folder)).ToDictionary();
        RegionResult Collect(RegionWork done) =>
            done.Saved() ?? new(done.Region.Name, RegionStatus.Failed, failures[done] ?? $"{done.Folder} lacks its fit. Run again.");

        var results = workers.Map(entries.Length, index =>
            (entries[index].Result ?? Collect(entries[index].Work!)).WarnedOf(chosen[index].Warnings));
        var result = new BatchResult(results, chosen[0].Settings)
        {
            Source = Path.GetFileName(chosen.Select(region => region.Series?.Source).FirstOrDefault(source => source is not null)),
            Pooled = pooled ?? [],
            UpToDate = entries.Count(entry => entry.Result?.Folder is not null),
            LeftAlone = [.. folder.Folders.Values.Except(results.Select(region => region.Folder).OfType<string>())
                .Where(name => FitFolder.HoldsFit(Path.Combine(root, name)))],
        };
        DurableFile.Replace(Path.Combine(root, BatchFolder.Table), writer => BatchTables.WriteSeasons(result, writer));
        DurableFile.Replace(Path.Combine(root, BatchFolder.Overview), pages.Overview(result));
        return result;
    }

    private Entry[] Survey(BatchRegion[] chosen, string root) => workers.Map(chosen.Length, index =>
    {
        var region = chosen[index];
        if (shortages.TryGetValue(region.Name, out string? shortage))
            return new Entry(new RegionResult(region.Name, RegionStatus.Skipped, shortage));
        try
        {
            var work = new RegionWork(region, Path.Combine(root, folder.Folders[region.Name]));
            return new Entry(work.Saved(), work);
        }
        catch (Exception failure)
        {
            return new Entry(new RegionResult(region.Name, RegionStatus.Failed, RegionWork.Explain(failure)));
        }
    });

    // Null when no region has enough data.
    private FitPlan? AnyPlan()
    {
        InputException? first = null;
        foreach (var region in Fittable)
        {
            try
            {
                return region.Plan();
            }
            catch (InputException refusal)
            {
                first ??= refusal;
            }
        }
        return first is null ? null : throw first;
    }

    // A region has its result already, or else work to be done.
    private sealed record Entry(RegionResult? Result, RegionWork? Work = null);
}
