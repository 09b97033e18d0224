using System.CommandLine;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Regions;
using Lotka.Reports;
using Lotka.Storage;

namespace Lotka.Cli;

internal sealed class BatchCommand(Terminal terminal)
{
    private const string TaskFlag = "--slurm-task";

    private readonly Argument<string> file =
        Flags.Required("FILE", "A file of case counts by region, or a settings file (.toml).");
    private readonly Option<string> output = Flags.Out("DIR", "The folder for the results. Required.");
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<bool> dryRun =
        Flags.Switch("--dry-run", "On Slurm: print the job's script, and submit nothing.");
    private readonly Option<int?> task = new(TaskFlag) { Hidden = true };
    private readonly SettingFlags<BatchSettings> own = new();
    private readonly SettingFlags<SlurmSettings> slurm = new();
    private readonly SettingFlags<FitSettings> choices = new();
    private readonly SettingFlags<ReadOptions> reading = new();
    private string? lastLogged;

    public static Verb Create(Terminal terminal) => new BatchCommand(terminal).Build();

    private Verb Build()
    {
        var command = new Verb("batch", "Fit every region of a file, on all cores or on a Slurm cluster.",
            "lotka batch districts.csv --out country --populations people.csv --season-start July",
            "lotka batch districts.csv --out country --slurm --partition short --time 30")
        {
            file, output, json, task, own, slurm, dryRun, choices, reading,
        };
        slurm["memory"].Aliases.Add("--mem");
        command.SetAction(Run);
        return command;
    }

    // Under `dotnet lotka.dll`, the process's own path is not enough to start this program.
    private static string[] TaskCommand() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "lotka.dll"), "batch", TaskFlag]
        : [Environment.ProcessPath!, "batch", TaskFlag];

    private int Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(file);
        if (parsed.GetValue(task) is { } number)
            return Watch(context => BatchJob.RunTask(number, path, context)) ? ExitCode.Done : ExitCode.NotConverged;

        var saved = FitInput.Read(path);
        var settings = Settings(parsed) with
        {
            Fit = choices.Read(parsed, saved.Settings),
            Reading = reading.Read(parsed, saved.Reading),
        };
        string folder = parsed.GetValue(output) ?? saved.Out ?? throw new InputException(
            "A batch needs a folder for its results. Give one with --out, as in --out country.");
        var job = new BatchJob(saved.DataFile, folder, settings);
        return parsed.GetValue(dryRun) ? PrintScript(job.DryRun(), parsed) : Complete(job, settings, parsed);
    }

    private BatchSettings Settings(ParseResult parsed)
    {
        var settings = own.Read(parsed);
        if (settings.Slurm is not null)
            return settings with { Slurm = slurm.Read(parsed, new() { TaskCommand = TaskCommand() }) };
        var forCluster = Setting.Of<SlurmSettings>().Select(setting => slurm[setting.Key]).Append(dryRun);
        return forCluster.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is { } stray
            ? throw new InputException($"{stray.Name} is for a cluster. Add --slurm, or leave it out.")
            : settings;
    }

    private int PrintScript(SlurmScript script, ParseResult parsed)
    {
        terminal.Print(script, parsed.GetValue(json));
        terminal.Note(script.Text is null
            ? "No region needs a fit, so there is nothing to submit." : "Nothing was written or submitted.");
        return ExitCode.Done;
    }

    private int Complete(BatchJob job, BatchSettings settings, ParseResult parsed)
    {
        terminal.Notes(job.Notes);
        new IdleFlags(terminal, parsed).NoteUsualValues(settings.Fit);
        try
        {
            var result = Watch(job.Run);
            terminal.Print(result, parsed.GetValue(json), told: job.Notes);
            terminal.Note($"Overview and reports: {result.Overview}");
            return result.Converged ? ExitCode.Done : ExitCode.NotConverged;
        }
        catch (OperationCanceledException)
        {
            terminal.Note(settings.Slurm is null
                ? "Stopped. The regions that were finished are kept: run the same command again for the rest."
                : "Stopped waiting. Any job goes on (see squeue): "
                    + "run the same command again to wait for it and collect its results.");
            return ExitCode.Interrupted;
        }
    }

    // A log gets a line for each change, where a person gets a bar.
    private T Watch<T>(Func<RunContext, T> work) => ProgressBar.Run(terminal, new RunContext(), work, progress =>
    {
        if (progress.Activity != lastLogged)
            terminal.Note(lastLogged = progress.Activity);
    });
}
