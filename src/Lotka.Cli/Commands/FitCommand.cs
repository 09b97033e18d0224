using Lotka.Data;
using Lotka.Fitting;
using Lotka.Reports;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class FitCommand
{
    public static Verb Create(Terminal terminal)
    {
        var file = Flags.Required("FILE", "A file of case counts, or a settings file (.toml).");
        var folder = Flags.Out("DIR", "The folder for the results. Default: fits/<file name>.");
        var (choices, reading, json) = (new SettingFlags<FitSettings>(), new SettingFlags<ReadOptions>(), Flags.Json());
        var command = new Verb("fit", "Fit the model to a case series: the growth rate and R0 of every season.",
            "lotka fit cases.csv --population 6000000 --season-start July") { file, folder, json, choices, reading };
        command.SetAction(parsed =>
        {
            var input = FitInput.Read(parsed.GetRequiredValue(file));
            var settings = choices.Read(parsed, input.Settings);
            var series = input.ReadSeries(reading.Read(parsed, input.Reading));
            new IdleFlags(terminal, parsed).NoteUsualValues(settings);
            string target = parsed.GetValue(folder) ?? input.FolderFor(series);
            return Complete(terminal, target, parsed.GetValue(json), new(),
                context => FitJob.Run(series, target, settings, context));
        });
        return command;
    }

    /// <summary>
    /// Runs a fit into a folder, with a progress bar and Ctrl-C, and prints it. Returns the exit code.
    /// </summary>
    public static int Complete(Terminal terminal, string folder, bool asJson, RunContext context,
        Func<RunContext, FitResult> run)
    {
        FitResult fit;
        try
        {
            fit = ProgressBar.Run(terminal, context, run);
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Stopped. Any earlier result is as it was. "
                + $"To finish this fit: lotka resume {ShellText.Argument(folder)}");
            return ExitCode.Interrupted;
        }
        terminal.Print(fit, asJson);
        terminal.Note($"Results and report: {Path.Combine(folder, ReportCommand.FileName)}");
        return fit.Diagnostics.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }
}
