using Lotka.Data;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Tests;

/// <summary>
/// Synthetic monthly weather, and cases that follow it by known effects. The adaptive solver gives the cases.
/// </summary>
internal static class SimulatedClimate
{
    public const double People = 2e6, RainEffect = 0.004, TemperatureEffect = 0.15;
    public const int RainLag = 2, TemperatureLag = 1;

    /// <summary>A case file with the columns date, cases, rain and temperature.</summary>
    /// <param name="tau">The spread of the curve's own departures.</param>
    public static string File(long seed, int years, double tau = 0.15, bool stochastic = false)
    {
        var random = new RandomStream(seed);
        var months = Period.Run(PeriodKind.Month, new(2010, 7, 1), new(2010 + years, 6, 30));
        double[] summer = [.. months.Select(month => (1 + Math.Cos((month.Start.Month - 1) * Math.PI / 6)) / 2)];
        double[] rain = [.. summer.Select(share => Math.Round((40 + 120 * share) * Math.Exp(0.35 * random.Normal())))];
        double[] warmth = [.. summer.Select(share => Math.Round(19 + 7 * share + 0.8 * random.Normal(), 1))];
        double Anomaly(double[] values, int month) =>
            month < 0 ? 0 : values[month] - values.Where((_, i) => i % 12 == month % 12).Average();

        // Chance departures, a quarter of a year apart, lie under the weather's.
        double[] knots = [.. Enumerable.Range(0, 4 * years + 1).Select(_ => tau * random.Normal())];
        double Departure(int month, double along) =>
            RainEffect * Anomaly(rain, month - RainLag) + TemperatureEffect * Anomaly(warmth, month - TemperatureLag)
            + double.Lerp(knots[month / 3], knots[month / 3 + 1], (month % 3 + along) / 3);
        var series = new SyntheticSeries(Model.Load("seiars-sei").With([new("N", People)]), PeriodKind.Month,
            new Period(months[0].Start, months[^1].End), firstRate: 15)
        {
            Waves = [-0.05, -0.5, 0.3, 0, 0],
            Knots = [.. months.SelectMany((month, i) =>
                new[] { (month.Start, Departure(i, 0)), (month.End, Departure(i, 1)) })],
            Cv = 0.1,
            Stochastic = stochastic,
            Seed = seed,
        }.Generate();
        return "date,cases,rain,temperature\n" + string.Concat(series.Observations.Select((seen, i) =>
            FormattableString.Invariant($"{Wording.Date(seen.Period.Start)},{seen.Cases},{rain[i]},{warmth[i]}\n")));
    }
}
