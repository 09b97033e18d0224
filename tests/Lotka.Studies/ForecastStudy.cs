using Lotka.Data;
using Lotka.Fitting;
using Lotka.Learning;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>
/// Backtests up to three months ahead on the real series, as the tables of docs/methods/forecasts.md.
/// </summary>
internal static class ForecastStudy
{
    [Study("forecasts", "how the forecasts score against the baseline on real series")]
    public static void Run()
    {
        Table("Series that the methods were developed on",
            [new("Surat", "surat"), new("Ahmedabad", "ahmedabad"), new("Kericho", "kericho")]);
        Table("The same, with their weather",
        [
            new("Surat", "surat") { Covariates = ["rain", "temperature", "humidity"] },
            new("Ahmedabad", "ahmedabad") { Covariates = ["rain", "temperature", "humidity"] },
            new("Kericho", "kericho") { Covariates = ["rain", "temperature"] },
        ]);
        Table("Series that were held out",
        [
            new("Ethiopia", "ethiopia-oxford", Origins: 6),
            new("Korea, weekly", "korea-vivax", Origins: 208),
            .. "Gaza,Inhambane,Maputo".Split(',')
                .Select(name => new Case(name, "mozambique-south", 24, new() { Region = name })),

            // El Oro has almost no cases after 2006.
            .. "Machala,Santa Rosa,Huaquillas".Split(',').Select(name =>
                new Case(name, "ecuador-eloro", Reading: new() { Region = name, To = new(2005, 12, 31) })),
        ]);
    }

    private static void Table(string title, Case[] cases)
    {
        Console.WriteLine($"\n{title}\n\n| series | origins | baseline's WIS | mechanistic | trees | ensemble | "
            + "baseline's 95% | ensemble's 95% |");
        List<MethodScore> ensembles = [];
        foreach (var one in cases)
        {
            var series = CaseSeries.Read(Folders.Shared($"data/series/{one.Folder}/cases.csv"), one.Reading);
            var scores =
                Forecast.Run(series, new() { Backtest = one.Origins, Fit = new() { Covariates = one.Covariates } })
                    .Backtest.ToDictionary(score => score.Method);
            string Ratio(string method) =>
                scores.GetValueOrDefault(method)?.RelativeWis is { } ratio ? $"{ratio:F2}" : "–";
            var (baseline, ensemble) = (scores[ForecastResult.Baseline], scores[ForecastResult.Ensemble]);
            Console.WriteLine(
                $"| {one.Name} | {one.Origins} | {Wording.Number(baseline.Wis)} | {Ratio(ForecastResult.Mechanistic)} "
                    + $"| {Ratio(ForecastResult.Trees)} | {Ratio(ForecastResult.Ensemble)} | "
                    + $"{Wording.Percent(baseline.Coverage95)} | {Wording.Percent(ensemble.Coverage95)} |");
            ensembles.Add(ensemble);
        }
        Console.WriteLine(
            $"\nThe ensemble: {Math.Exp(ensembles.Average(score => Math.Log(score.RelativeWis!.Value))):F3} "
                + "of the baseline (geometric mean), "
                + $"and a mean coverage of {Wording.Percent(ensembles.Average(score => score.Coverage95))}.");
    }

    private sealed record Case(string Name, string Folder, int Origins = 48, ReadOptions? Reading = null)
    {
        public string[] Covariates { get; init; } = [];
    }
}
