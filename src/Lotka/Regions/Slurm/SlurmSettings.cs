using System.Text.RegularExpressions;

namespace Lotka.Regions;

/// <summary>What a batch asks of the cluster. Whatever is null is left to the cluster's own default.</summary>
/// <param name="Program">The command that starts lotka on a node, word by word.</param>
internal sealed record SlurmSettings(IReadOnlyList<string> Program)
{
    public string? Partition { get; init; }

    public string? Account { get; init; }

    /// <summary>For one task.</summary>
    public string? Time { get; init; }

    /// <summary>For one task.</summary>
    public string? Memory { get; init; }

    /// <summary>The most tasks that run at once.</summary>
    public int? Concurrency { get; init; }

    /// <summary>The most tasks in the array.</summary>
    public int? Tasks { get; init; }

    /// <summary>Only values of the forms that sbatch documents may stand in the script.</summary>
    /// <exception cref="InputException">A value has another form.</exception>
    public void Check()
    {
        const string Name = @"[\w][\w.+@:/-]*";
        Require("--partition", Partition, $"{Name}(,{Name})*", "a partition's name, as sinfo lists them");
        Require("--account", Account, Name, "an account's name");
        Require("--time", Time, @"(\d+-)?\d+(:\d+){0,2}", "minutes, HOURS:MINUTES:SECONDS or DAYS-HOURS, as in 30 or 2:00:00");
        Require("--memory", Memory, @"\d+([KMGTkmgt][Bb]?)?", "a whole number and a unit, as in 500M or 2G");
        if (Concurrency < 1 || Tasks < 1)
            throw new InputException($"{(Tasks < 1 ? "--tasks" : "--concurrency")} must be 1 or more.");
    }

    private static void Require(string flag, string? value, string pattern, string form)
    {
        if (value is not null && !(Regex.IsMatch(value, $"^{pattern}$", RegexOptions.ECMAScript) && !value.EndsWith('\n')))
            throw new InputException($"{flag} \"{value}\" is not what Slurm takes. Give {form}.");
    }
}
