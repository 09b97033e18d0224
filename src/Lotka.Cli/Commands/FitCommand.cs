using System.CommandLine;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Reports.Pages;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A file of case counts, or a settings file (.toml)." };
        var folder = new Option<string>("--out")
        {
            HelpName = "DIR",
            Description = "The folder for the results. Default: fits/<file name>.",
        };
        var (choices, reading, json) = (new SettingFlags<FitSettings>(), new SettingFlags<ReadOptions>(), Flags.Json());
        var command = new Verb("fit", "Fit the model to a case series: the growth rate and R0 of every season.",
            "lotka fit cases.csv --population 6000000 --season-start July") { file, folder, json };
        choices.AddTo(command);
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var saved = SettingsFile.IsNameOfOne(path) ? SettingsFile.Read(path) : null;
            var settings = choices.Read(parsed, saved?.Settings);
            var series = saved?.ReadSeries(reading.Read(parsed, saved.Reading)) ?? CaseSeries.Read(path, reading.Read(parsed));
            var plan = new FitPlan(series, settings);
            new IdleFlags(terminal, parsed).NoteUsualValues(settings);
            string target = parsed.GetValue(folder) ?? saved?.Out
                ?? FitFolder.DefaultFor(series, saved is { Source: null } ? Path.GetFileNameWithoutExtension(path) : null);
            return Complete(terminal, target, parsed.GetValue(json), (progress, cancellation) =>
                FitStore.Run(plan, target, FitReport.Page, progress, cancellation));
        });
        return command;
    }

    /// <summary>Runs a fit into a folder, with a progress bar and Ctrl-C, and prints it. Returns the exit code.</summary>
    public static int Complete(Terminal terminal, string folder, bool asJson, Func<Action<RunProgress>?, CancellationToken, FitResult> run)
    {
        FitResult fit;
        try
        {
            using var interruption = new Interruption();
            fit = ProgressBar.Show(terminal, progress => run(progress, interruption.Token));
        }
        catch (OperationCanceledException)
        {
            terminal.Note($"Stopped. Any earlier result is as it was. To finish this fit: {new Workspace(folder).ResumeCommand}");
            return ExitCode.Interrupted;
        }
        terminal.Notes(fit.Notes.Except(fit.Warnings));
        terminal.Warnings(fit.Warnings);
        if (asJson)
            terminal.Json(SummaryJson.Of(fit));
        else
            FitTable.Print(terminal, fit);
        terminal.Note($"Results and report: {Path.Combine(folder, FitFolder.Report)}");
        return fit.Diagnostics.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }
}
