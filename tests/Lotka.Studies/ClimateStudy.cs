using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>Whether a covariate's effect is found when there is one, and not when there is none.</summary>
internal static class ClimateStudy
{
    private const int Runs = 40;

    private static readonly FitSettings Settings = new() { Covariates = ["rain", "temperature"], Method = FitMethod.Laplace, Threads = 1 };

    [Study("climate", "recovery of known effects and lags of the weather")]
    public static void Recover()
    {
        Recover(Settings);
        Console.WriteLine("With r and tau at their true values:");
        Recover(Settings with { Set = new Dictionary<string, double> { ["r"] = 0.02, ["tau"] = 0.15 } });
    }

    private static void Recover(FitSettings settings)
    {
        var fits = Workers.Of(null).Map(Runs, run => Fit.Run(
            Read(SimulatedClimate.File(seed: run + 2, years: 12)), settings with { Population = SimulatedClimate.People }));
        Console.WriteLine("| covariate | true effect | mean estimate | coverage | right lag | interval above zero |");
        foreach (var (name, truth, lag) in new[]
        {
            ("rain", SimulatedClimate.RainEffect, SimulatedClimate.RainLag),
            ("temperature", SimulatedClimate.TemperatureEffect, SimulatedClimate.TemperatureLag),
        })
        {
            CovariateEffect[] all = [.. fits.Select(fit => fit.Covariates[name])];
            Console.WriteLine($"| {name} | {truth} | {all.Average(found => found.Effect.Value):G3} "
                + $"| {Share(all, found => Holds(found, truth))} | {Share(all, found => found.LagMonths == lag)} "
                + $"| {Share(all, found => found.Effect.Lower > 0)} |");
        }
    }

    [Study("climate-null", "how often real weather, with its years shuffled, seems to have an effect")]
    public static void Shuffle()
    {
        Console.WriteLine("| series | intervals that include zero |");
        foreach (string name in new[] { "surat", "ahmedabad", "kericho" })
        {
            var series = CaseSeries.Read(Folders.Shared($"data/series/{name}/cases.csv"));
            CovariateEffect[] all =
                [.. Workers.Of(null).Map(Runs / 2, run => Fit.Run(Shuffled(series, new RandomStream(run).Split(name)), Settings))
                .SelectMany(fit => fit.Covariates.Values)];
            Console.WriteLine($"| {name} | {Share(all, found => Holds(found, 0))} |");
        }
    }

    private static CaseSeries Shuffled(CaseSeries series, RandomStream random)
    {
        int[] years = [.. Enumerable.Range(0, series.Observations.Count / 12).OrderBy(_ => random.Uniform())];
        return new CaseSeries(series)
        {
            Columns = new StoredColumns([.. Settings.Covariates.Select(name => series.Columns.Read(name, adds: false))
                .Select(column => column with
            {
                Values = [.. years.SelectMany(year => column.Values.Skip(12 * year).Take(12)), .. column.Values.Skip(12 * years.Length)],
            })]),
        };
    }

    private static CaseSeries Read(string text)
    {
        string file = Path.GetTempFileName();
        File.WriteAllText(file, text);
        var series = CaseSeries.Read(file);
        File.Delete(file);
        return series;
    }

    private static bool Holds(CovariateEffect found, double value) => found.Effect.Lower < value && value < found.Effect.Upper;

    private static string Share(CovariateEffect[] all, Func<CovariateEffect, bool> holds) => $"{all.Count(holds)} of {all.Length}";
}
