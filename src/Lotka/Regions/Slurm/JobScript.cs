namespace Lotka.Regions;

/// <summary>
/// The script of a job array. No region's name is in it, and its only paths are quoted for the shell.
/// </summary>
internal sealed record JobScript(SlurmSettings Settings, Submission Submission, int Regions, int Tasks)
{
    /// <summary>With one task a region where the limits allow it, and otherwise several regions a task.</summary>
    public static JobScript For(SlurmSettings settings, Submission submission, int regions, int mostTasks) =>
        new(settings, submission, regions, Math.Min(regions, Math.Min(mostTasks, settings.Tasks ?? int.MaxValue)));

    /// <summary>
    /// sbatch's options. The program may need the user's variables to start, whatever the site exports by default.
    /// </summary>
    public IEnumerable<string> Directives => new (string Name, string? Value)[]
    {
        ("job-name", Submission.JobName),
        ("array", $"0-{Tasks - 1}{(Settings.Concurrency is { } most ? $"%{most}" : "")}"),
        ("ntasks", "1"),
        ("cpus-per-task", "1"),
        ("partition", Settings.Partition),
        ("account", Settings.Account),
        ("time", Settings.Time),
        ("mem", Settings.Memory),
        ("export", "ALL"),
        ("open-mode", "append"),
    }.Where(option => option.Value is not null).Select(option => $"--{option.Name}={option.Value}");

    /// <summary>
    /// The option that has Slurm write into a task's log why it ended the task. A path with a backslash can hold no
    /// pattern for the task's number, so the script opens the log itself too.
    /// </summary>
    public string Output => Submission.Folder.Contains('\\', StringComparison.Ordinal)
        ? "--output=/dev/null"
        : $"--output={Submission.Folder.Replace("%", "%%", StringComparison.Ordinal)}/{Submission.LogName("%a")}";

    public string Text => $"""
        #!/bin/sh
        {string.Join('\n', Directives.Select(directive => $"#SBATCH {directive}"))}
        # {Wording.Count(Regions, "region")}, at most {(Regions + Tasks - 1) / Tasks} a task.
        # Lotka submits this, and adds the option for each task's output.
        exec >>{Folder}/"{Submission.LogName("$SLURM_ARRAY_TASK_ID")}" 2>&1
        exec {string.Join(' ', Settings.TaskCommand.Select(Quoted))} "$SLURM_ARRAY_TASK_ID" {Folder}

        """;

    private string Folder => Quoted(Submission.Folder);

    // A POSIX shell gives no character within single quotes a meaning.
    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
