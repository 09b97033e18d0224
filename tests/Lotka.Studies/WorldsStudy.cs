using System.Text.Json;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Tests;

namespace Lotka.Studies;

/// <summary>Fits of series from a stochastic simulator that shares no code with them.</summary>
internal static class WorldsStudy
{
    private static readonly FitSettings Settings = new() { SeasonStart = 1, Threads = 1 };

    [Study("worlds", "bias and coverage of annual R0 on an independent simulator's series")]
    public static void Default() => Report(Settings);

    [Study("worlds-plain", "the same with neither chance nor unsure rates")]
    public static void Plain() => Report(Posteriors.Plain with { SeasonStart = 1, Threads = 1 });

    [Study("particles", "whether the default fit agrees with particle MCMC on five small series")]
    public static void Particles()
    {
        Console.WriteLine("| series | season | default | particle MCMC | apart, in standard deviations |");

        // The first two, one that goes on, and two that end abruptly.
        foreach (var (index, series) in Worlds()["small"].Index()
            .Where(entry => entry.Index is 0 or 1 or 12 or 17 or 41))
        {
            var settings = Settings with { Population = series.People, Rates = FitRates.Fixed, Threads = null };
            var (quick, exact) =
                (Fit.Run(series.Cases, settings), Fit.Run(series.Cases, settings with { Method = FitMethod.Pmmh }));
            foreach (var (season, reference) in quick.Seasons.Zip(exact.Seasons.Select(season => season.R0Annual!)))
            {
                double spread = Math.Log(reference.Upper!.Value / reference.Lower!.Value) / (2 * 1.96);
                Console.WriteLine($"| {index + 1}{(exact.Diagnostics.Converged ? "" : ", not converged")} "
                    + $"| {season.Name} | {season.R0Annual} | {reference} "
                    + $"| {Math.Log(season.R0Annual!.Value / reference.Value) / spread:F2} |");
            }
        }
    }

    // A season flagged few_cases is left out, as a reader would leave it out.
    private static void Report(FitSettings settings)
    {
        Console.WriteLine("| world | converged | seasons with a figure | coverage, % | bias, % | error | gradients |\n"
            + "| --- | --- | --- | --- | --- | --- | --- |");
        foreach (var (name, series) in Worlds())
        {
            var fits = Workers.Of(null).Map(series.Length,
                index => Fit.Run(series[index].Cases, settings with { Population = series[index].People }));
            var seasons = fits.Zip(series).SelectMany(pair => pair.First.Seasons.Zip(pair.Second.R0))
                .Where(season => !season.First.HasFewCases).ToArray();
            (Estimate R0, double Truth)[] given = [.. seasons.Where(season => season.First.R0Annual is not null)
                .Select(season => (season.First.R0Annual!, season.Second))];
            double[] errors = [.. given.Select(season => Math.Log(season.R0.Value / season.Truth))],
                gradients = [.. fits.Select(fit => (double)fit.Diagnostics.Gradients).Order()];
            int covered = given.Count(season => season.R0.Lower <= season.Truth && season.Truth <= season.R0.Upper);
            Console.WriteLine($"| {name} | {fits.Count(fit => fit.Diagnostics.Converged)} of {fits.Length} "
                + $"| {given.Length} of {seasons.Length} | {100.0 * covered / given.Length:F0} "
                + $"| {100 * (Math.Exp(errors.Average()) - 1):+0;−0} "
                + $"| {Math.Sqrt(errors.Average(error => error * error)):F3} "
                + $"| {Statistics.Quantile(gradients, 0.5):N0} |");
        }
    }

    private static Dictionary<string, Known[]> Worlds()
    {
        using var file = JsonDocument.Parse(File.ReadAllText(Folders.Shared("data/worlds/worlds.json")));
        return file.RootElement.EnumerateObject().ToDictionary(world => world.Name, world => world.Value
            .EnumerateArray().Select(series => new Known(series.GetProperty("population").GetDouble(),
                new CaseSeries(PeriodKind.Month, new DateOnly(2015, 1, 1),
                    [.. series.GetProperty("cases").EnumerateArray().Select(cases => (long?)cases.GetInt64())]),
                [.. series.GetProperty("r0_annual").EnumerateArray().Select(r0 => r0.GetDouble())])).ToArray());
    }

    private sealed record Known(double People, CaseSeries Cases, double[] R0);
}
