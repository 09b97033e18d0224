using Lotka.Checking;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Tests.Fitting;

namespace Lotka.Studies;

/// <summary>How often a profile interval holds the true R0, with Lotka's cut-off and with χ²'s.</summary>
internal static class ProfileStudy
{
    private const double Cv = 0.2, ChiSquared = 1.9207;

    [Study("profile", "coverage of the profile-likelihood interval of an outbreak's R0")]
    public static void Outbreaks()
    {
        (PeriodKind Kind, int Periods, double R0)[] designs = [(PeriodKind.Month, 6, 2), (PeriodKind.Week, 30, 1.5)];
        foreach (var (kind, periods, r0) in designs)
        {
            Print($"an outbreak of {periods} {kind.ToString().ToLowerInvariant()}s", 200, trial =>
            {
                var series =
                    SimulatedOutbreak.Of(r0, kind, periods, 20, Cv, new RandomStream(periods).Split(trial)).Series;
                return new(r0, Profiled(
                    Fit.Run(series, new() { Transmission = Transmission.Constant, Method = FitMethod.Map }), "r0"));
            });
        }
    }

    [Study("profile-seasons", "coverage of the profile-likelihood interval of a season's annual R0")]
    public static void Seasons() => Print("the third of four seasons", 100, trial =>
    {
        var (random, first) = (new RandomStream(4).Split(trial), new DateOnly(2015, 7, 1));
        double[] waves = [0.1, -0.5, 0.5, 0.1, 0],
            knots = [.. Enumerable.Range(0, 18).Select(_ => 0.2 * random.Normal())];
        var series = new SyntheticSeries(Model.Load(FitPlan.DefaultModel), PeriodKind.Month,
            new(first, first.AddYears(4).AddDays(-1)), 10)
        {
            Waves = waves,
            Knots = [.. knots.Select((knot, index) =>
                (first.AddDays((int)Math.Round(index * TransmissionCurve.KnotSpacing)), knot))],
            Cv = Cv,
            Seed = trial,
        }.Generate();
        var fit = Fit.Run(series, new() { Population = 1e6, SeasonStart = first.Month, Method = FitMethod.Map });

        // The true r is its prior's median, and no other unknown but the waves enters R0.
        var problem = fit.Model.Problem;
        double[] truth = [.. problem.Unknowns.Select(unknown =>
            Array.IndexOf(Unknowns.Waves, unknown.Name) is >= 0 and var wave ? waves[wave] : unknown.Mean),
                .. knots[..fit.Model.Grid.Knots]];
        var figures = SeasonFigures.ByDraw(problem, fit.Model.Grid,
            [.. fit.Seasons.Select(season => season.Span)], [truth], new(1));
        return new(figures[2].Annual![0], Profiled(fit, $"r0:{fit.Seasons[2].Name}"));
    });

    private static Profile Profiled(FitResult fit, string name) =>
        Profiles.Run(fit, [name], new() { Threads = 1 })[name];

    private static void Print(string design, int count, Func<int, Trial> run)
    {
        var trials = Workers.Of(null).Map(count, run);
        string Percent(Func<Trial, bool> holds) => (100.0 * trials.Count(holds) / count).ToString("F1", null);
        Console.WriteLine($"{design}, {count} series: identified {Percent(trial => trial.Profile.Identified)}, "
            + $"coverage {Percent(trial => trial.Covered)}, with χ² {Percent(trial => trial.Fall < ChiSquared)}");
    }

    private sealed record Trial(double Truth, Profile Profile)
    {
        /// <summary>An interval with a missing end counts as a miss.</summary>
        public bool Covered => Profile.Lower < Truth && Truth < Profile.Upper;

        /// <summary>At the truth. Its root is nearly straight between the curve's points.</summary>
        public double Fall =>
            Profile.Curve.Zip(Profile.Curve.Skip(1), (left, right) => left.Value <= Truth && Truth < right.Value
                ? Math.Pow(double.Lerp(Math.Sqrt(left.Fall), Math.Sqrt(right.Fall),
                    (Truth - left.Value) / (right.Value - left.Value)), 2)
                : double.PositiveInfinity)
                .DefaultIfEmpty(double.PositiveInfinity).Min();
    }
}
