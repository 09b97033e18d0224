using System.CommandLine;
using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Regions;
using Lotka.Reports.Pages;
using Lotka.Reports.Rendering;
using Lotka.Storage;

namespace Lotka.Cli;

internal sealed class BatchCommand
{
    private static readonly BatchPages Pages = new(Html.ScriptFile, () => Html.Script, BatchPage.Of);

    private readonly Terminal terminal;
    private readonly Argument<string> file = new("FILE") { Description = "A file of case counts by region, or a settings file (.toml)." };
    private readonly Option<string> output = new("--out") { HelpName = "DIR", Description = "The folder for the results. Required." };
    private readonly Option<string> populations = new("--populations")
    {
        HelpName = "FILE",
        Description = "A table of each region's name and population. Default: the case file's population column.",
    };

    private readonly Option<bool> pool =
        new("--pool") { Description = "Let each region borrow its seasonal shape and rates from the rest." };
    private readonly Option<bool> json = Flags.Json();
    private readonly SettingFlags<FitSettings> choices = new();
    private readonly SettingFlags<ReadOptions> reading = new();
    private readonly SlurmFlags slurm = new();

    private BatchCommand(Terminal terminal) => this.terminal = terminal;

    public static Command Create(Terminal terminal)
    {
        var batch = new BatchCommand(terminal);
        var command = new Verb("batch", "Fit every region of a file, on all cores or on a Slurm cluster.",
            "lotka batch districts.csv --out country --populations people.csv --season-start July",
            "lotka batch districts.csv --out country --slurm --partition short --time 30")
        {
            batch.file, batch.output, batch.populations, batch.pool, batch.json,
        };
        batch.slurm.AddTo(command);
        batch.choices.AddTo(command);
        batch.reading.AddTo(command);
        command.SetAction(batch.Run);
        return command;
    }

    private static string Report(FitResult fit) => FitReport.Page(fit, "../" + Html.ScriptFile);

    private int Run(ParseResult parsed)
    {
        using var interruption = new Interruption();
        string path = parsed.GetRequiredValue(file);
        if (slurm.Task(parsed) is { } task)
            return new Submission(path).RunTask(task, Report, terminal.Note, interruption.Token) ? ExitCode.Done : ExitCode.NotConverged;

        var cluster = slurm.Read(parsed);
        var saved = SettingsFile.IsNameOfOne(path) ? SettingsFile.Read(path) : null;
        var settings = choices.Read(parsed, saved?.Settings);
        var folder = new BatchFolder(parsed.GetValue(output) ?? saved?.Out
            ?? throw new InputException("A batch needs a folder for its results. Give one with --out, as in --out country."));
        List<string> notes = [];
        var regions = Regions(parsed, saved?.DataFile ?? path, reading.Read(parsed, saved?.Reading), settings, notes);
        var workers = Workers.Of(settings.Threads, interruption.Token);
        var batch = new Batch(regions, folder, parsed.GetValue(pool), workers);
        if (cluster is not null && slurm.IsDryRun(parsed))
            return PrintScript(cluster, folder, batch.Pending().Length, parsed.GetValue(json));

        // A request that the cluster refuses should leave no new folder behind.
        if (cluster is not null && folder.IsNew)
            SlurmClient.Try(JobScript.For(cluster, Submission.New(folder), regions: 1, SlurmClient.MostTasks()));
        terminal.Notes([.. batch.Notes, .. notes]);
        new IdleFlags(terminal, parsed).NoteUsualValues(settings);
        try
        {
            var result = WithProgress(progress => batch.Run(
                cluster is null ? new LocalRunner(Report, workers, progress) : new SlurmRunner(cluster, workers, progress), Pages));
            BatchTable.Print(terminal, result, folder.Path, parsed.GetValue(json));
            return result.IsSound ? ExitCode.Done : ExitCode.NotConverged;
        }
        catch (OperationCanceledException)
        {
            terminal.Note(cluster is null
                ? "Stopped. The regions that were finished are kept: run the same command again for the rest."
                : "Stopped waiting. Any job goes on (see squeue): run the same command again to wait for it and collect its results.");
            return ExitCode.Interrupted;
        }
    }

    private BatchRegion[] Regions(ParseResult parsed, string path, ReadOptions options, FitSettings settings, List<string> notes)
    {
        var regions = BatchRegion.Of(CaseFile.Read(path, options), settings);
        if (parsed.GetValue(populations) is { } second)
        {
            var people = new PopulationFile(second, options);
            regions = people.Apply(regions);
            notes.AddRange(people.Notes);
        }
        else if (settings.Population is { } each && regions.Length > 1)
        {
            notes.Add($"Every region is given {Wording.Count(each)} people. For a population of its own, give --populations.");
        }
        return regions;
    }

    private int PrintScript(SlurmSettings cluster, BatchFolder folder, int regions, bool asJson)
    {
        int? known = SlurmClient.MostTasksIfKnown();
        int limit = known ?? SlurmClient.UsualArraySize;
        string? script = regions == 0 ? null : JobScript.For(cluster, Submission.New(folder), regions, limit).Text;
        if (known is null)
            terminal.Notes([$"No cluster answers here, so Slurm's usual limit of {Wording.Count(limit)} tasks an array is assumed."]);
        terminal.Note(script is null ? "No region needs a fit, so there is nothing to submit." : "Nothing was written or submitted.");
        if (asJson)
            terminal.Json(new JsonObject { ["script"] = script });
        else if (script is not null)
            terminal.Line(script.TrimEnd());
        return ExitCode.Done;
    }

    // A log gets a line for each change, where a person gets a bar.
    private BatchResult WithProgress(Func<Action<RunProgress>, BatchResult> work)
    {
        string? last = null;
        return terminal.Interactive ? ProgressBar.Show(terminal, work) : work(progress =>
        {
            if (progress.Activity != last)
                terminal.Note(last = progress.Activity);
        });
    }
}
