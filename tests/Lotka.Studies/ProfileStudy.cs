using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Tests.Fitting;

namespace Lotka.Studies;

/// <summary>How often an outbreak's profile interval holds the true R0, with Lotka's cut-off and with χ²'s.</summary>
internal static class ProfileStudy
{
    private const int Outbreaks = 200;
    private const double ChiSquared = 1.9207;

    [Study("profile", "coverage of the profile-likelihood interval of an outbreak's R0")]
    public static void Run()
    {
        Console.WriteLine("| counts | true R0 | identified | coverage | coverage with χ² |\n| --- | --- | --- | --- | --- |");
        (PeriodKind Kind, int Periods, double First, double R0)[] designs = [(PeriodKind.Month, 6, 20, 2), (PeriodKind.Week, 30, 20, 1.5)];
        foreach (var (kind, periods, first, r0) in designs)
        {
            var settings = new FitSettings { Transmission = Transmission.Constant, Method = FitMethod.Map, Threads = 1 };
            var profiles = Workers.Of(null).Map(Outbreaks, trial => Profiler.Of(
                Fit.Run(SimulatedOutbreak.Of(r0, kind, periods, first, 0.2, new RandomStream(periods).Split(trial)).Series, settings),
                ["r0"],
                new Workers(1))[0]);
            string Percent(Func<Profile, bool> holds) => (100.0 * profiles.Count(holds) / Outbreaks).ToString("F1", null);
            Console.WriteLine($"| {periods} {kind.ToString().ToLowerInvariant()}s | {r0} | {Percent(profile => profile.Identified)} | "
                + $"{Percent(profile => profile.Lower < r0 && r0 < profile.Upper)} | "
                + $"{Percent(profile => FallAt(profile, r0) < ChiSquared)} |");
        }
    }

    // The root of the fall is nearly straight between the curve's points.
    private static double FallAt(Profile profile, double value) => profile.Curve.Zip(profile.Curve.Skip(1))
        .Where(pair => pair.First.Value <= value && value < pair.Second.Value)
        .Select(pair => Math.Pow(
            double.Lerp(Math.Sqrt(pair.First.Fall), Math.Sqrt(pair.Second.Fall),
                (value - pair.First.Value) / (pair.Second.Value - pair.First.Value)), 2))
        .FirstOrDefault(double.PositiveInfinity);
}
