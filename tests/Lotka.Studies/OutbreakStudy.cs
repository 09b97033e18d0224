using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Tests.Fitting;

namespace Lotka.Studies;

/// <summary>How well <c>--transmission constant</c> recovers λ and R0 from simulated outbreaks.</summary>
internal static class OutbreakStudy
{
    private const int Outbreaks = 200;

    [Study("outbreak", "bias and coverage of the fit with constant transmission")]
    public static void Run()
    {
        Console.WriteLine("| counts | first count | true R0 | converged | bias of λ | bias of R0 | coverage |\n"
            + "| --- | --- | --- | --- | --- | --- | --- |");
        (PeriodKind Kind, int Periods, double First, double R0)[] designs =
            [(PeriodKind.Month, 6, 20, 2), (PeriodKind.Month, 12, 500, 0.7), (PeriodKind.Week, 16, 5, 4),
                (PeriodKind.Week, 30, 20, 1.5), (PeriodKind.Day, 60, 3, 6)];
        foreach (var (kind, periods, first, r0) in designs)
        {
            var trials = Workers.Of(null).Map(Outbreaks, trial =>
            {
                var truth = SimulatedOutbreak.Of(r0, kind, periods, first, 0.2, new RandomStream(periods).Split(trial));
                return (Truth: truth, Fit: Fit.Run(truth.Series,
                    Posteriors.Plain with { Transmission = Transmission.Constant, Seed = trial, Threads = 1 }));
            });
            string Percent(Func<SimulatedOutbreak, FitResult, double> value, string format) =>
                (100 * trials.Average(trial => value(trial.Truth, trial.Fit))).ToString(format, null);
            Console.WriteLine($"| {periods} {kind.ToString().ToLowerInvariant()}s | {first} | {r0} | "
                + $"{Percent((_, fit) => fit.Diagnostics.Converged ? 1 : 0, "F0")} "
                + $"| {Percent((truth, fit) => fit.Outbreak!.Lambda.Value / truth.Lambda - 1, "F1")} | "
                + $"{Percent((_, fit) => fit.Outbreak!.R0.Value / r0 - 1, "F1")} | "
                + $"{Percent((_, fit) => fit.Outbreak!.R0.Lower < r0 && r0 < fit.Outbreak.R0.Upper ? 1 : 0, "F1")} |");
        }
    }
}
