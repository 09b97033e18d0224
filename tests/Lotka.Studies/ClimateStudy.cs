using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>Whether a covariate's effect is found when there is one, and not when there is none.</summary>
internal static class ClimateStudy
{
    private const int Runs = 40, NullRuns = 25;

    private static readonly FitSettings Settings =
        new() { Covariates = ["rain", "temperature"], Method = FitMethod.Laplace, Threads = 1 };

    [Study("climate", "recovery of known effects and lags of the weather")]
    public static void Recover()
    {
        Console.WriteLine("| series | covariate | bias, % | interval holds the truth | right lag | called clear |");
        Recover("with chance", tau: 0.15, stochastic: true);
        Recover("with chance, and no departures of the curve's own", tau: 0, stochastic: true);
        Recover("with no chance", tau: 0.15, stochastic: false);
    }

    private static void Recover(string kind, double tau, bool stochastic)
    {
        var fits = Workers.Of(null).Map(Runs, run => Fit.Run(
            Read(SimulatedClimate.File(seed: run + 2, years: 12, tau, stochastic)),
            Settings with { Population = SimulatedClimate.People }));
        foreach (var (name, truth, lag) in new[]
        {
            ("rain", SimulatedClimate.RainEffect, SimulatedClimate.RainLag),
            ("temperature", SimulatedClimate.TemperatureEffect, SimulatedClimate.TemperatureLag),
        })
        {
            CovariateEffect[] all = [.. fits.Select(fit => fit.Covariates[name])];
            double[] errors = Array.ConvertAll(all, found => 100 * (found.Effect.Value / truth - 1));
            Console.WriteLine($"| {kind} | {name} "
                + $"| {errors.Average():+0;−0} ± {2 * Math.Sqrt(Statistics.Variance(errors) / Runs):F0} "
                + $"| {Share(all, found => Holds(found, truth))} | {Share(all, found => found.LagMonths == lag)} "
                + $"| {Share(all, found => found.IsClear)} |");
        }
    }

    [Study("climate-null", "how often a covariate that has no effect is said to have one")]
    public static void Null()
    {
        Console.WriteLine("| series | method | white noise | persistent noise | shuffled weather | some 95% interval "
            + "leaves out zero |");
        var synthetic = Read(SimulatedClimate.File(seed: 1, years: 6));
        foreach (string name in new[] { "surat", "ahmedabad", "kericho" })
            Null(name, CaseSeries.Read(Folders.Shared($"data/series/{name}/cases.csv")), Settings);
        Null("synthetic", synthetic, Settings with { Population = SimulatedClimate.People });
        Null("synthetic", synthetic, Settings with { Population = SimulatedClimate.People, Method = FitMethod.Nuts });
    }

    private static void Null(string name, CaseSeries series, FitSettings settings)
    {
        string[] kinds = ["white", "persistent", "rain"];
        settings = settings with { Dynamics = Posteriors.Plain.Dynamics, Rates = Posteriors.Plain.Rates };
        var fits = Workers.Of(null).Map(NullRuns, run => Fit.Run(
            WithNoise(series, new RandomStream(run).Split($"{name} {settings.Method}")),
                settings with { Covariates = kinds }));
        var clear = kinds.Select(kind => Share([.. fits.Select(fit => fit.Covariates[kind])], found => found.IsClear));
        string singly = Share([.. fits.SelectMany(fit => fit.Covariates.Values)],
            found => found.ByLag.Append(found.Effect).Any(effect => effect.Lower > 0 || effect.Upper < 0));
        Console.WriteLine($"| {name} | {settings.Method} | {string.Join(" | ", clear)} | {singly} |");
    }

    // White noise, an autoregression of order one, and the series' own rain with its years shuffled.
    private static CaseSeries WithNoise(CaseSeries series, RandomStream random)
    {
        int[] years = [.. Enumerable.Range(0, series.Observations.Count / 12).OrderBy(_ => random.Uniform())];
        var rain = series.Columns.Read("rain", adds: false);
        double last = 0;
        return new CaseSeries(series)
        {
            Columns = new StoredColumns(
            [
                rain with { Name = "white", Values = [.. rain.Values.Select(_ => random.Normal())] },
                rain with
                {
                    Name = "persistent",
                    Values = [.. rain.Values.Select(_ => last = 0.8 * last + random.Normal())],
                },
                rain with
                {
                    Values = [.. years.SelectMany(year => rain.Values.Skip(12 * year).Take(12)),
                        .. rain.Values.Skip(12 * years.Length)],
                },
            ]),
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

    private static bool Holds(CovariateEffect found, double value) =>
        found.Effect.Lower < value && value < found.Effect.Upper;

    private static string Share(CovariateEffect[] all, Func<CovariateEffect, bool> holds) =>
        $"{all.Count(holds)} of {all.Length}";
}
