using Lotka.Data;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Learning;
using Lotka.Reports;
using Lotka.Storage;

namespace Lotka.Cli;

internal static class ForecastCommand
{
    // A script may pass a fit's flags to both commands, so these are accepted with a note.
    private static readonly string[] OnlyForFits = ["--season-start", "--method", "--max-draws", "--max-work",
        "--starts", "--derivative-free", "--particles", "--log-likelihood"];

    public static Verb Create(Terminal terminal)
    {
        var source = Flags.Required("FILE|DIR", "A file of case counts, a fit's settings (.toml), or a fit's folder.");
        var own = new SettingFlags<ForecastSettings>();
        var output = Flags.Out("FILE", "Write a page (.html), or every quantile (.csv).");
        var (choices, reading, json) = (new SettingFlags<FitSettings>(), new SettingFlags<ReadOptions>(), Flags.Json());
        var command = new Verb("forecast", "Forecast the next periods' cases, and the chance of an outbreak.",
            "lotka forecast cases.csv --ahead 3",
            "lotka forecast fits/cases --ahead 3 --backtest 24 --out forecast.html")
        {
            source, own, output, json, choices, reading,
        };
        foreach (var option in command.Options.Where(option => OnlyForFits.Contains(option.Name)))
            option.Hidden = true;

        command.SetAction(parsed =>
        {
            var input = FitInput.Read(parsed.GetRequiredValue(source));
            var settings = choices.Read(parsed, input.Settings);
            var file = Output(parsed.GetValue(output), [.. input.Files, settings.Climate?.Source]);
            var series = input.ReadSeries(reading.Read(parsed, input.Reading));
            var asked = own.Read(parsed) with { Fit = settings };
            var forecast = ProgressBar.Run(terminal, new RunContext(), context => Forecast.Run(series, asked, context));
            file?.Write(file.IsPage ? forecast.ToHtml(Flags.CommandLine(parsed)) : forecast.ToCsv());
            NoteIdle(new IdleFlags(terminal, parsed), forecast);
            terminal.Print(forecast, parsed.GetValue(json));
            terminal.Note(file is null ? "For charts, add --out forecast.html" : $"Written: {parsed.GetValue(output)}");
        });
        return command;
    }

    private static void NoteIdle(IdleFlags idle, ForecastResult forecast)
    {
        bool Lacks(string name) =>
            forecast.Methods.All(method => method.Method != name)
            && forecast.Backtest.All(score => score.Method != name);
        idle.Note("a forecast is not divided into seasons, and always fits by Laplace's method", OnlyForFits);
        if (forecast.Covariates.Count == 0)
            idle.Note("there are no --covariates", "--lags");
        if (!Lacks("mechanistic"))
            return;
        idle.Note("the transmission model is left out", "--model", "--set", "--estimate", "--prior", "--population");
        if (Lacks("trees") && forecast.Covariates.Count > 0)
            idle.Note("the methods that use the weather are left out", "--covariates", "--climate", "--lags");
    }

    private static OutputFile? Output(string? path, string?[] inputs)
    {
        var file = path is null ? null : Array.ConvertAll(inputs, input => new OutputFile(path, input))[0];
        if (path is null || file!.IsPage || path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            return file;
        throw new InputException(
            $"--out {path}: give a name that ends in .html, for a page, or in .csv, for the quantiles.");
    }
}
