using System.Text.RegularExpressions;
using Lotka.Planning;

namespace Lotka.Regions;

/// <summary>What a batch asks of the cluster. Whatever is null is left to the cluster's own default.</summary>
public sealed record SlurmSettings
{
    /// <summary>
    /// The program that a node runs, and its first arguments. The task's number and a folder are added to them, and the
    /// program must pass those to <c>BatchJob.RunTask</c>.
    /// </summary>
    public IReadOnlyList<string> TaskCommand { get; init; } = [];

    /// <summary>One partition's name, or several with commas between.</summary>
    [Setting("partition", "NAME", "On Slurm: the partition.")]
    public string? Partition { get; init; }

    /// <summary>The account to charge.</summary>
    [Setting("account", "NAME", "On Slurm: the account to charge.")]
    public string? Account { get; init; }

    /// <summary>One task's limit, as sbatch takes it: 30 (minutes) or 2:00:00.</summary>
    [Setting("time", "LIMIT", "On Slurm: a task's time, as in 30 (minutes) or 2:00:00.")]
    public string? Time { get; init; }

    /// <summary>One task's limit, such as 1G.</summary>
    [Setting("memory", "SIZE", "On Slurm: a task's memory, as in 1G.")]
    public string? Memory { get; init; }

    /// <summary>The most tasks that run at once.</summary>
    [Setting("concurrency", "N", "On Slurm: the most tasks that run at once.", Least = 1)]
    public int? Concurrency { get; init; }

    /// <summary>The most tasks in the array. By default one a region, up to the cluster's limit.</summary>
    [Setting("tasks", "N", "On Slurm: the most tasks in all. Default: one a region, up to the cluster's limit.",
        Least = 1)]
    public int? Tasks { get; init; }

    // Only values of the forms that sbatch documents may stand in the script.
    internal void Check()
    {
        const string Name = @"[\w][\w.+@:/-]*";
        SettingAttribute.Check(this);
        Require("partition", Partition, $"{Name}(,{Name})*", "a partition's name, as sinfo lists them");
        Require("account", Account, Name, "an account's name");
        Require("time", Time, @"(\d+-)?\d+(:\d+){0,2}",
            "minutes, HOURS:MINUTES:SECONDS or DAYS-HOURS, as in 30 or 2:00:00");
        Require("memory", Memory, @"\d+([KMGTkmgt][Bb]?)?", "a whole number and a unit, as in 500M or 2G");
        if (TaskCommand.Count == 0)
            throw new InputException($"A cluster needs a `{nameof(TaskCommand)}`: the program that its nodes run.");
    }

    private static void Require(string key, string? value, string pattern, string form)
    {
        if (value is not null && !Regex.IsMatch(value, $@"^{pattern}\z", RegexOptions.ECMAScript))
            throw new InputException($"{Advice.Setting(key)} \"{value}\" is not what Slurm takes. Give {form}.");
    }
}
