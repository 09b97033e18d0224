namespace Lotka.Regions;

/// <summary>The script of a job array. No region's name is in it, and its only paths are quoted for the shell.</summary>
internal sealed record JobScript(SlurmSettings Options, Submission Submission, int Regions, int Tasks)
{
    /// <summary>With one task a region where the limits allow it, and otherwise several regions a task.</summary>
    public static JobScript For(SlurmSettings options, Submission submission, int regions, int mostTasks) =>
        new(options, submission, regions, Math.Min(regions, Math.Min(mostTasks, options.Tasks ?? int.MaxValue)));

    /// <summary>
    /// sbatch's options. The program may need the user's variables to start, whatever the site exports by default.
    /// </summary>
    public IEnumerable<string> Directives => new (string Name, string? Value)[]
    {
        ("job-name", Submission.JobName),
        ("array", $"0-{Tasks - 1}{(Options.Concurrency is { } most ? $"%{most}" : "")}"),
        ("ntasks", "1"),
        ("cpus-per-task", "1"),
        ("partition", Options.Partition),
        ("account", Options.Account),
        ("time", Options.Time),
        ("mem", Options.Memory),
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
        # lotka batch submits this, and adds --output.
        exec >>{Folder}/"{Submission.LogName("$SLURM_ARRAY_TASK_ID")}" 2>&1
        exec {Program} batch {Folder} --slurm-task "$SLURM_ARRAY_TASK_ID"

        """;

    private string Program => string.Join(' ', Options.Program.Select(ShellText.Quoted));

    private string Folder => ShellText.Quoted(Submission.Folder);
}
