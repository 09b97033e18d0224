using System.CommandLine;
using Lotka.Data;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Learning;
using Lotka.Reports.Pages;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class ForecastCommand
{
    // A script may pass a fit's flags to both commands, so these are accepted with a note.
    private static readonly string[] OnlyForFits =
        ["--season-start", "--method", "--max-draws", "--starts", "--derivative-free", "--particles"];

    public static Command Create(Terminal terminal)
    {
        var source =
            new Argument<string>("FILE|DIR") { Description = "A file of case counts, a fit's settings (.toml), or a fit's folder." };
        var ahead = Flags.Whole("--ahead", "The periods to forecast. Default: those of three months.");
        var backtest = Flags.Whole("--backtest", "Also score each method, from so many of the latest origins.");
        backtest.Option.HelpName = "ORIGINS";
        var threshold = Flags.Number("--threshold", "N", "More cases than this in a period are an outbreak. "
            + $"Default: {OutbreakThreshold.Rule}.");
        var output = new Option<string>("--out") { HelpName = "FILE", Description = "Write a page (.html), or every quantile (.csv)." };
        var (choices, reading, json) = (new SettingFlags<FitSettings>(), new SettingFlags<ReadOptions>(), Flags.Json());
        var command = new Verb("forecast", "Forecast the next periods' cases, and the chance of an outbreak.",
            "lotka forecast cases.csv --ahead 3", "lotka forecast fits/cases --ahead 3 --backtest 24 --out forecast.html")
        {
            source, ahead.Option, backtest.Option, threshold.Option, output, json,
        };
        choices.AddTo(command);
        reading.AddTo(command);
        foreach (var option in command.Options.Where(option => OnlyForFits.Contains(option.Name)))
            option.Hidden = true;

        command.SetAction(parsed =>
        {
            string path = parsed.GetRequiredValue(source);
            var saved = Saved(path);
            var settings = choices.Read(parsed, saved?.Settings);
            string[] ofFit = Directory.Exists(path) ? [.. FitFolder.OwnFiles.Select(own => Path.Combine(path, own))] : [];
            var file = Output(parsed.GetValue(output), [saved?.DataFile ?? path, settings.Climate?.Label ?? path, .. ofFit]);
            var series = saved?.ReadSeries(reading.Read(parsed, saved.Reading)) ?? CaseSeries.Read(path, reading.Read(parsed));
            var plan = new ForecastPlan(series, new ForecastSettings
            {
                Ahead = Flags.Small(ahead.Read(parsed)),
                Backtest = Flags.Small(backtest.Read(parsed)),
                Threshold = threshold.Read(parsed),
                Fit = settings,
            });
            using var interruption = new Interruption();
            var forecast = ProgressBar.Show(terminal, progress => Forecast.Execute(plan, progress, interruption.Token));
            file?.Write(file.IsPage
                ? writer => writer.Write(ForecastPage.Of(forecast, Flags.CommandLine(parsed)))
                : writer => ForecastFiles.WriteCsv(forecast, writer));

            terminal.Notes(forecast.Notes);
            NoteIdle(new IdleFlags(terminal, parsed), plan, forecast);
            terminal.Warnings(forecast.Warnings);
            if (parsed.GetValue(json))
                terminal.Json(ForecastFiles.Json(forecast));
            else
                Print(terminal, forecast);
            terminal.Note(file is null ? "For charts, add --out forecast.html" : $"Written: {parsed.GetValue(output)}");
            return ExitCode.Done;
        });
        return command;
    }

    private static void NoteIdle(IdleFlags idle, ForecastPlan plan, ForecastResult forecast)
    {
        bool Lacks(string name) =>
            forecast.Methods.All(method => method.Method != name)
                && forecast.Backtest.All(score => score.Method != name);
        idle.Note("a forecast is not divided into seasons, and always fits by Laplace's method", OnlyForFits);
        if (!plan.Fit.Problem.Climate.All.Any())
            idle.Note("there are no --covariates", "--lags");
        if (!Lacks(ForecastResult.Mechanistic))
        {
            idle.NoteFittedValues(plan.Fit.Problem.Model);
            return;
        }
        idle.Note("the transmission model is left out", "--model", "--set", "--estimate", "--prior", "--population");
        if (Lacks(ForecastResult.Trees) && plan.Fit.Problem.Climate.All.Any())
            idle.Note("the methods that use the weather are left out", "--covariates", "--climate", "--lags");
    }

    private static SettingsFile? Saved(string path) =>
        FitFolder.HoldsFit(path) ? FitFolder.SettingsOf(path)
        : Directory.Exists(
            path) ? throw new InputException($"{path} holds no fit. Give a folder that lotka fit wrote, or a file of counts.")
        : SettingsFile.IsNameOfOne(path) ? SettingsFile.Read(path)
        : null;

    private static OutputFile? Output(string? path, string[] inputs)
    {
        var file = path is null ? null : Array.ConvertAll(inputs, input => new OutputFile(path, input))[0];
        if (path is null || file!.IsPage || path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            return file;
        throw new InputException($"--out {path}: give a name that ends in .html, for a page, or in .csv, for the quantiles.");
    }

    private static void Print(Terminal terminal, ForecastResult forecast)
    {
        var text = new ForecastText(forecast);
        terminal.Paragraph($"{forecast.Series.Label}: {SeasonText.Extent(forecast.Series)}.");
        terminal.Line();
        terminal.Table(ForecastText.Headings, text.Rows);
        terminal.Line();
        terminal.Paragraph($"{text.Threshold} {text.Weights}");
        if (forecast.Backtest.Count == 0)
            return;
        terminal.Line();
        terminal.Table(ForecastText.ScoreHeadings, text.ScoreRows);
        terminal.Line();
        terminal.Paragraph(text.Backtest);
    }
}
