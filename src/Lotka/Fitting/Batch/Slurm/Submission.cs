namespace Lotka.Fitting;

/// <summary>
/// The folder of one job array, within the batch's. It bears the job's name, and is made before the job is submitted, so that a later
/// run can always find the job. Each task reads the input files of its regions here, and never the case file, which may change meanwhile.
/// </summary>
internal sealed record Submission(string Folder)
{
    private const string Prefix = "lotka-", TargetFile = "target", EndedFile = "ended";

    public string JobName => Path.GetFileName(Folder);

    private string Inputs => Path.Combine(Folder, "inputs");

    public static Submission New(BatchFolder batch) =>
        new(Path.GetFullPath(Path.Combine(batch.Work, Prefix + Guid.NewGuid().ToString("N")[..12])));

    /// <summary>The submissions that no run has seen to their end.</summary>
    public static Submission[] Open(BatchFolder batch) =>
        [.. Directory.GetDirectories(batch.Work, Prefix + "*").Select(folder => new Submission(folder))
            .Where(one => Directory.Exists(one.Inputs))];

    public static string LogName(string task) => $"task-{task}.log";

    public SlurmTask[] Tasks() => SlurmClient.Tasks(JobName);

    public void Stage(RegionWork work, int task)
    {
        string staged = Staged(work, task);
        Directory.CreateDirectory(staged);
        foreach (var input in work.Inputs(staged).Append(new FitInput(TargetFile, Path.GetRelativePath(staged, work.Folder))))
            File.WriteAllText(Path.Combine(staged, input.Name), input.Text);
    }

    /// <summary>Fits a task's regions. A task that Slurm starts again passes over those that it had ended.</summary>
    /// <returns>Whether none failed.</returns>
    /// <exception cref="InputException">There is no such task.</exception>
    public bool RunTask(int task, Func<FitResult, string> report, Action<string> log, CancellationToken cancellation)
    {
        string own = Path.Combine(Inputs, Wording.Exact(task));
        if (!Directory.Exists(own))
            throw new InputException($"{own} does not exist. Submit with lotka batch --slurm, from a folder that the nodes share.");
        bool sound = true;
        foreach (string staged in Directory.GetDirectories(own).Where(staged => !File.Exists(Path.Combine(staged, EndedFile))).Order())
        {
            string target = Path.GetFullPath(File.ReadAllText(Path.Combine(staged, TargetFile)), staged);
            string? failure = RegionWork.Attempt(() => Plan(staged), target, report, cancellation);
            DurableFile.Replace(Path.Combine(staged, EndedFile), failure ?? "");
            log($"{Path.GetFileName(staged)}: {failure ?? "fitted"}");
            sound &= failure is null;
        }
        return sound;
    }

    /// <summary>Null until the region has ended; then why it failed, or nothing.</summary>
    public string? Ending(RegionWork work, int task) =>
        Path.Combine(Staged(work, task), EndedFile) is var file && File.Exists(file) ? File.ReadAllText(file) : null;

    /// <summary>Clears away the inputs of a job that has ended, and unless they are wanted, its logs.</summary>
    public void Close(bool keepLogs) => Directory.Delete(keepLogs ? Inputs : Folder, recursive: true);

    private static FitPlan Plan(string staged)
    {
        var saved = SettingsFile.Read(Path.Combine(staged, FitFolder.Settings));
        return new FitPlan(saved.ReadSeries(saved.Reading), saved.Settings with { Threads = 1 });
    }

    private string Staged(RegionWork work, int task) => Path.Combine(Inputs, Wording.Exact(task), Path.GetFileName(work.Folder));
}
