using System.Diagnostics;
using System.Text.Json;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>The default fit on series from a stochastic simulator that shares no code with it.</summary>
internal static class WorldsStudy
{
    [Study("worlds", "bias and coverage of annual R0 on an independent simulator's series")]
    public static void Run()
    {
        string E(string name, string usual) => Environment.GetEnvironmentVariable(name) ?? usual;
        var settings = new FitSettings { SeasonStart = 1, Threads = 1, Dynamics = Enum.Parse<FitDynamics>(E("DYN", "Chance")), Rates = Enum.Parse<FitRates>(E("RATES", "Uncertain")), Method = Enum.Parse<FitMethod>(E("METHOD", "Nuts")) };
        Console.WriteLine("| world | converged | seasons with a figure | coverage, % | bias, % | error | gradients |\n"
            + "| --- | --- | --- | --- | --- | --- | --- |");
        foreach (var (name, all) in Worlds().Where(w => E("WORLD", w.Name).Split(',').Contains(w.Name)))
        {
            var series = all.Take(int.Parse(E("TAKE", "99"))).ToArray();
            var fits = Workers.Of(int.Parse(E("THREADS", "1"))).Map(series.Length,
                index => Fit.Run(series[index].Cases, settings with { Population = series[index].People }));
            if (E("V", "") != "")
                foreach (var (i, fit) in fits.Index())
                    Console.WriteLine($"{i} {fit.Diagnostics.Converged} {fit.Diagnostics.Gradients} {string.Join("  ", fit.Seasons.Zip(series[i].R0, (s, t) => $"{s.Cases}: {t:F2} {s.R0Annual?.Value:F2} [{s.R0Annual?.Lower:F2},{s.R0Annual?.Upper:F2}]"))} {(fit.Diagnostics.Converged ? "" : Lotka.Results.DiagnosticText.Of(fit.Diagnostics, settings.Method))}");
            var seasons = fits.Zip(series).SelectMany(pair => pair.First.Seasons.Zip(pair.Second.R0,
                (season, truth) => (Season: season, Truth: truth, Fit: pair.First)))
                .Where(season => !season.Season.HasFewCases).ToArray();
            var given = seasons.Where(season => season.Season.R0Annual is not null).ToArray();
            double[] errors = [.. given.Select(season => Math.Log(season.Season.R0Annual!.Value / season.Truth))];
            double coverage = given.Average(season =>
                season.Season.R0Annual!.Lower <= season.Truth && season.Truth <= season.Season.R0Annual.Upper ? 100 : 0);
            Console.WriteLine($"| {name} | {fits.Count(fit => fit.Diagnostics.Converged)} of {fits.Length} "
                + $"| {given.Length} of {seasons.Length} | {coverage:F0} | {100 * (Math.Exp(errors.Average()) - 1):+0;−0} "
                + $"| {Math.Sqrt(errors.Average(error => error * error)):F3} "
                + $"| {Statistics.Quantile([.. fits.Select(fit => (double)fit.Diagnostics.Gradients).Order()], 0.5):N0} |");
        }
    }

    private static (string Name, Known[] Series)[] Worlds()
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Folders.Shared("data/worlds/worlds.json")));
        return [.. file.RootElement.EnumerateObject().Select(world => (world.Name, world.Value.EnumerateArray()
            .Select(series => new Known(series.GetProperty("population").GetDouble(),
                new CaseSeries(PeriodKind.Month, new DateOnly(2015, 1, 1),
                    [.. series.GetProperty("cases").EnumerateArray().Select(cases => (long?)cases.GetInt64())]),
                [.. series.GetProperty("r0_annual").EnumerateArray().Select(r0 => r0.GetDouble())])).ToArray()))];
    }

    private sealed record Known(double People, CaseSeries Cases, double[] R0);
}
