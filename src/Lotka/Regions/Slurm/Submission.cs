using Lotka.Files;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Regions;

/// <summary>
/// The folder of one job array, within the batch's. It bears the job's name, and is made before the job is submitted,
/// so that a later run can always find the job. Each task reads the input files of its regions here, and never the case
/// file, which may change meanwhile.
/// </summary>
internal sealed record Submission(string Folder)
{
    private const string Prefix = "lotka-", TargetFile = "target", RequestFile = "request", EndedFile = "ended";

    public string JobName => Path.GetFileName(Folder);

    private string Inputs => Path.Combine(Folder, "inputs");

    public static Submission New(BatchFolder batch) =>
        new(Path.GetFullPath(Path.Combine(batch.Work, Prefix + Guid.NewGuid().ToString("N")[..12])));

    /// <summary>The submissions that no run has seen to their end.</summary>
    public static Submission[] Open(BatchFolder batch) =>
        [.. Directory.GetDirectories(Path.GetFullPath(batch.Work), Prefix + "*")
            .Select(folder => new Submission(folder)).Where(one => Directory.Exists(one.Inputs))];

    public static string LogName(string task) => $"task-{task}.log";

    /// <summary>All that decides whether a region's task stays within its limits.</summary>
    public static string Request(RegionWork work, SlurmSettings settings) =>
        $"{work.Content} {settings.Partition} {settings.Time} {settings.Memory} {settings.Tasks}";

    public void Stage(RegionWork work, int task, SlurmSettings settings)
    {
        string staged = Staged(work, task);
        try
        {
            Directory.CreateDirectory(staged);
            File.WriteAllText(Path.Combine(staged, RequestFile), Request(work, settings));
            foreach (var input in StoredInputs.Of(work.Region.Plan(), staged))
                File.WriteAllText(Path.Combine(staged, input.Name), input.Text);
            File.WriteAllText(Path.Combine(staged, TargetFile), Path.GetRelativePath(staged, work.Folder));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{Folder} cannot be written: {failure.Message} Check the space and the permissions.", failure);
        }
    }

    /// <summary>Fits a task's regions. A task that Slurm starts again passes over those that it had ended.</summary>
    /// <returns>Whether none failed.</returns>
    public bool RunTask(int task, Func<FitResult, string> report, RunContext context)
    {
        string own = Path.Combine(Inputs, Wording.Exact(task));
        if (!Directory.Exists(own))
            throw new InputException($"{own} does not exist. Submit with {Advice.Operation("batch")} "
                + $"{Advice.Setting("slurm")}, from a folder that the nodes share.");
        bool sound = true;
        foreach (string staged in Directory.GetDirectories(own)
            .Where(staged => !File.Exists(Path.Combine(staged, EndedFile))).Order())
        {
            string? failure = RegionWork.Attempt(() => Plan(staged), Target(staged), report, context.Cancellation);
            DurableFile.Replace(Path.Combine(staged, EndedFile), failure ?? "");
            context.Report($"{Path.GetFileName(staged)}: {failure ?? "fitted"}");
            sound &= failure is null;
        }
        return sound;
    }

    /// <summary>Null until the region has ended; then why it failed, or nothing.</summary>
    public string? Outcome(RegionWork work, int task) => TextOf(Staged(work, task), EndedFile);

    /// <summary>
    /// Clears away the inputs of a job that has ended, and its logs too unless a region was not fitted.
    /// </summary>
    /// <param name="tasks">As squeue last showed them.</param>
    /// <returns>The regions that their tasks did not end.</returns>
    public UnfinishedRegion[] Close(IEnumerable<SlurmTask> tasks)
    {
        var states = tasks.Where(task => !task.IsLive).ToLookup(task => Wording.Exact(task.Index), task => task.State);
        string[] regions = [.. Directory.GetDirectories(Inputs).SelectMany(Directory.GetDirectories).Order()
            .Where(staged => TextOf(staged, TargetFile) is { Length: > 0 })];
        UnfinishedRegion Left(string staged)
        {
            string task = Path.GetFileName(Path.GetDirectoryName(staged))!;
            string? log = Path.Combine(Folder, LogName(task)) is var path && File.Exists(path) ? path : null;
            string? state = states[task].LastOrDefault() ?? (log is null ? null : UnfinishedRegion.StateIn(log));
            return new(Target(staged), TextOf(staged, RequestFile), state, log);
        }
        UnfinishedRegion[] left = [.. regions.Where(staged => TextOf(staged, EndedFile) is null).Select(Left)];
        bool keepsLogs = regions.Any(staged => TextOf(staged, EndedFile) != "")
            && Directory.GetFiles(Folder).Length > 0;
        FileMoves.DeleteFolder(keepsLogs ? Inputs : Folder, recursive: true);
        return left;
    }

    private static string? TextOf(string staged, string name) =>
        Path.Combine(staged, name) is var file && File.Exists(file) ? File.ReadAllText(file) : null;

    private static string Target(string staged) => Path.GetFullPath(TextOf(staged, TargetFile)!, staged);

    private static FitPlan Plan(string staged)
    {
        var saved = FitInput.Read(Path.Combine(staged, FitFolder.Settings));
        return new FitPlan(saved.ReadSeries(saved.Reading), saved.Settings with { Threads = 1 });
    }

    private string Staged(RegionWork work, int task) =>
        Path.Combine(Inputs, Wording.Exact(task), Path.GetFileName(work.Folder));
}
