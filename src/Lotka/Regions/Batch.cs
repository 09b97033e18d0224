using Lotka.Data.Words;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Regions;

/// <summary>The pages of a batch, which the library cannot draw itself.</summary>
/// <param name="ScriptFile">
/// The name of the chart script, which lies beside the regions' folders and serves all their reports.
/// </param>
internal sealed record BatchPages(string ScriptFile, Func<string> Script, Func<FitResult, string> Report,
    Func<BatchResult, string> Overview);

/// <summary>Fits every region that has enough data and no up-to-date fit, and gathers the results of all.</summary>
internal sealed class Batch
{
    private readonly BatchRegion[] regions;
    private readonly Dictionary<string, string?> shortages;
    private readonly BatchFolder folder;
    private readonly BatchSettings settings;
    private readonly BatchPages pages;
    private readonly Pooling? pooling;

    /// <summary>Checks the input, and writes nothing.</summary>
    /// <exception cref="InputException">The settings suit no region, so that the fault is theirs.</exception>
    public Batch(BatchRegion[] given, string path, BatchSettings settings, BatchPages pages)
    {
        SettingAttribute.Check(settings.Fit);
        settings.Slurm?.Check();
        (folder, this.settings, this.pages) = (new BatchFolder(path), settings, pages);
        if (folder.IsInFirstFormat && !settings.Fit.ChoosesPosterior)
        {
            given = Array.ConvertAll(given, region => region with { Settings = region.Settings.InFirstFormat() });
            Notes.Add("This batch was begun without chance and with fixed rates, and goes on so. To fit it again with "
                + $"both, give {Advice.Setting("dynamics", "chance")} and {Advice.Setting("rates", "uncertain")}.");
        }
        var people = settings.Populations is { } file ? new PopulationFile(file, settings.Reading) : null;
        regions = people?.Apply(given) ?? given;
        shortages = regions.ToDictionary(region => region.Name, region => region.Shortage());
        var plan = AnyPlan();
        Notes.AddRange(BatchRegion.Notes(regions, plan));
        Notes.AddRange([.. plan is null ? [] : IdleSettings.Notes(plan.Asked, plan.Problem), .. people?.Notes ?? []]);
        if (people is null && settings.Fit.Population is { } each && regions.Length > 1)
            Notes.Add($"Every region is given {Wording.Count(each)} people. "
                + $"For a population of its own, give {Advice.Setting("populations")}.");
        if (plan is not null && settings.Pool)
            pooling = new Pooling(plan, Fittable.Count());
    }

    public List<string> Notes { get; } = [];

    private IEnumerable<BatchRegion> Fittable => regions.Where(region => shortages[region.Name] is null);

    private string UnpooledFolder => Path.Combine(folder.Path, BatchFolder.Unpooled);

    /// <summary>The script for the fits that a run would make first. Nothing is written.</summary>
    public SlurmScript DryRun(RunContext context)
    {
        var cluster = settings.Slurm
            ?? throw new InputException($"A dry run is for a cluster. Add {Advice.Setting("slurm")}.");
        folder.Name(Fittable.Select(region => region.Name));
        var entries = pooling is null ? Survey(regions, folder.Path, context)
            : Survey(Pooling.FirstStage(regions), UnpooledFolder, context);
        if (ToDo(entries) is [] && pooling?.SecondStage(regions, [.. entries.Select(one => one.Result!)]) is { } pooled)
            entries = Survey(pooled, folder.Path, context);
        string? known = SlurmClient.ConfigurationIfKnown();
        int limit = SlurmClient.MostTasks(known ?? ""), pending = ToDo(entries).Length;
        string? text = pending == 0 ? null : JobScript.For(cluster, Submission.New(folder), pending, limit).Text;
        return new(text, known is null
            ? [$"No cluster answers here, so Slurm's usual limit of {Wording.Count(limit)} tasks an array is assumed."]
            : []);
    }

    public BatchResult Run(RunContext context)
    {
        context = context.OrThreads(settings.Fit.Threads);

        // A request that the cluster refuses should leave no new folder behind.
        if (settings.Slurm is not null && folder.IsNew)
            SlurmClient.Try(JobScript.For(settings.Slurm, Submission.New(folder), regions: 1, SlurmClient.MostTasks()));
        IRegionRunner runner = settings.Slurm is null ? new LocalRunner(pages.Report, context)
            : new SlurmRunner(settings.Slurm, context);
        using var claim = folder.Lock();
        folder.Record(Fittable.Select(region => region.Name), settings.Fit);
        runner.AwaitEarlierJobs(folder);
        if (pooling is null)
            return Stage(regions, folder.Path, runner, context);
        var unpooled = Stage(Pooling.FirstStage(regions), UnpooledFolder, runner, context);
        return Stage(pooling.SecondStage(regions, unpooled.Regions), folder.Path, runner, context, pooling.Names);
    }

    private static RegionWork[] ToDo(Entry[] entries) =>
        [.. entries.Where(entry => entry.Result is null).Select(entry => entry.Work!)];

    private BatchResult Stage(BatchRegion[] chosen, string root, IRegionRunner runner, RunContext context,
        IReadOnlyList<string>? pooled = null)
    {
        var entries = Survey(chosen, root, context);
        var work = ToDo(entries);
        Array.ForEach(work, one => one.RefuseEdits());
        if (!File.Exists(Path.Combine(root, pages.ScriptFile)))
            DurableFile.Replace(Path.Combine(root, pages.ScriptFile), pages.Script());
        if (work.Length > 0)
            runner.Run(work, folder);
        static RegionResult Collect(RegionWork done) => done.Saved()
            ?? new(done.Region.Name, RegionStatus.Failed, done.Failure ?? $"{done.Folder} lacks its fit. Run again.");

        var results = Workers.In(context).Map(entries.Length, at => entries[at].Result ?? Collect(entries[at].Work!));
        foreach (var (own, region) in results.Zip(chosen))
            own.Warnings = [.. region.Warnings, .. own.Warnings];
        var result = new BatchResult(results, chosen[0].Settings, root)
        {
            Source = Path.GetFileName(chosen.Select(region => region.Series?.Source)
                .FirstOrDefault(source => source is not null)),
            Pooled = pooled ?? [],
            Notes = [.. Notes, .. NotesOnEarlierFits(entries, results, root)],
        };
        DurableFile.Replace(Path.Combine(root, BatchFolder.Table), writer => BatchTables.WriteSeasons(result, writer));
        DurableFile.Replace(result.Overview, pages.Overview(result));
        return result;
    }

    private IEnumerable<string> NotesOnEarlierFits(Entry[] entries, RegionResult[] results, string root)
    {
        if (entries.Count(entry => entry.Result?.Folder is not null) is > 0 and var kept)
            yield return $"Already up to date, and not fitted again: {Wording.Count(kept, "region")}.";
        var others = folder.Folders.Values.Except(results.Select(region => region.FolderName).OfType<string>());
        if (others.Where(name => FitFolder.HoldsFit(Path.Combine(root, name))).ToArray() is [_, ..] left)
            yield return $"Earlier fits that are left alone, and are no part of the results: {Phrase.List(left, 6)}.";
    }

    private Entry[] Survey(BatchRegion[] chosen, string root, RunContext context) =>
        Workers.In(context.OrThreads(settings.Fit.Threads)).Map(chosen.Length, index => EntryOf(chosen[index], root));

    private Entry EntryOf(BatchRegion region, string root)
    {
        if (shortages[region.Name] is { } shortage)
            return new(new(region.Name, RegionStatus.Skipped, shortage));
        try
        {
            var work = new RegionWork(region, Path.Combine(root, folder.Folders[region.Name]));
            return new(work.Saved(), work);
        }
        catch (Exception failure)
        {
            return new(new(region.Name, RegionStatus.Failed, RegionWork.Explain(failure)));
        }
    }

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
