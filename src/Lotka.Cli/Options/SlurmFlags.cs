using System.CommandLine;
using Lotka.Regions;

namespace Lotka.Cli;

/// <summary>The flags that stand for <see cref="SlurmSettings"/>.</summary>
internal sealed class SlurmFlags
{
    private readonly Option<bool> slurm = new("--slurm") { Description = "Fit on a Slurm cluster, whose nodes see DIR and this program." },
        dryRun = new("--dry-run") { Description = "With --slurm: print the job's script, and submit nothing." };
    private readonly Option<string> partition = Text("--partition", "NAME", "the partition."),
        account = Text("--account", "NAME", "the account to charge."),
        time = Text("--time", "LIMIT", "a task's time, as in 30 (minutes) or 2:00:00."),
        memory = Text("--memory", "SIZE", "a task's memory, as in 1G.", "--mem");
    private readonly Flag<long?> concurrency = Flags.Whole("--concurrency", "With --slurm: the most tasks that run at once."),
        tasks = Flags.Whole("--tasks", "With --slurm: the most tasks in all. Default: one a region, up to the cluster's limit."),
        task = Flags.Whole("--slurm-task", "What a job's script runs.");

    private Option[] Dependent => [partition, account, time, memory, concurrency.Option, tasks.Option, dryRun];

    public void AddTo(Command command)
    {
        task.Option.Hidden = true;
        Array.ForEach([slurm, .. Dependent, task.Option], command.Options.Add);
    }

    public bool IsDryRun(ParseResult parsed) => parsed.GetValue(dryRun);

    /// <summary>The index of the array task that this process is; null when a person started it.</summary>
    public int? Task(ParseResult parsed) => Flags.Small(task.Read(parsed));

    /// <summary>Null without --slurm.</summary>
    public SlurmSettings? Read(ParseResult parsed)
    {
        if (!parsed.GetValue(slurm))
        {
            return Array.Find(Dependent, option => parsed.GetResult(option) is { Implicit: false }) is { } stray
                ? throw new InputException($"{stray.Name} is for a cluster. Add --slurm, or leave it out.")
                : null;
        }
        var options = new SlurmSettings(ThisProgram())
        {
            Partition = parsed.GetValue(partition),
            Account = parsed.GetValue(account),
            Time = parsed.GetValue(time),
            Memory = parsed.GetValue(memory),
            Concurrency = Flags.Small(concurrency.Read(parsed)),
            Tasks = Flags.Small(tasks.Read(parsed)),
        };
        options.Check();
        return options;
    }

    private static Option<string> Text(string name, string value, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = value, Description = $"With --slurm: {description}" };

    // Under `dotnet lotka.dll`, the process's own path is not enough to start this program.
    private static string[] ThisProgram() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "lotka.dll")]
        : [Environment.ProcessPath!];
}
