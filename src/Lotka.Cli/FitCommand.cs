using System.CommandLine;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports;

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
        var (choices, reading, json) = (new FitOptions(), new FileOptions(), Flags.Json());
        var command = new Verb("fit", "Fit the model to a case series: the growth rate and R0 of every season.",
            "lotka fit cases.csv --population 6000000 --season-start July") { file, folder, json };
        choices.AddTo(command);
        reading.AddTo(command);
        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(file);
            var saved = SettingsFile.IsNameOfOne(path) ? SettingsFile.Read(path) : null;
            var settings = choices.Read(parsed, saved?.Settings ?? new FitSettings());
            var series = saved?.ReadSeries(reading.Read(parsed, saved.Reading)) ?? CaseSeries.Read(path, reading.Read(parsed));
            var plan = new FitPlan(series, settings);
            string target = parsed.GetValue(folder) ?? saved?.Out
                ?? FitFolder.DefaultFor(series, saved is { Source: null } ? Path.GetFileNameWithoutExtension(path) : null);

            var fit = RunAndSave(terminal, plan, target);
            terminal.Notes(fit.Notes);
            terminal.Warnings(fit.Warnings);
            if (parsed.GetValue(json))
                terminal.Json(SummaryJson.Of(fit));
            else
                FitTable.Print(terminal, fit);
            terminal.Note($"Results and report: {Path.Combine(target, FitFolder.Report)}");
            return fit.Diagnostics.Converged ? ExitCode.Done : ExitCode.NotConverged;
        });
        return command;
    }

    private static FitResult RunAndSave(Terminal terminal, FitPlan plan, string folder)
    {
        using var interruption = new Interruption();
        FitResult Run(Action<FitProgress>? progress) => FitStore.Run(plan, folder, FitReport.Page, progress, interruption.Token);
        return terminal.Interactive ? ProgressBar.Show(terminal, Run) : Run(null);
    }
}
