using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Tests.Fitting;

/// <summary>The default posterior, with chance and unsure rates, on each kind of synthetic series.</summary>
public class DefaultFitTests
{
    private static readonly FitSettings Usual = new() { Population = 1e6, SeasonStart = 7, Method = FitMethod.Laplace };

    // The recipe's own curve, held, gives the truth.
    private static readonly Lazy<double> Truth = new(() => Fit.Run(Examples.Recipe().Generate(), Plain.Settings with
    {
        SeasonStart = 7,
        Method = FitMethod.Map,
        Set = Lotka.Likelihood.Unknowns.Waves.Zip(Examples.Recipe().Waves).Append(("tau", 1e-6)).ToDictionary(),
    }).Seasons[1].R0Annual.Value);

    private static readonly Dictionary<string, Func<(CaseSeries, FitSettings)>> Kinds = new()
    {
        ["weekly"] = () => (Examples.Recipe(PeriodKind.Week).Generate(), Usual),
        ["daily"] = () => (Examples.Recipe(PeriodKind.Day).Generate(), Usual),
        ["gaps"] = () => (Changed((cases, month) => month is 0 or (>= 14 and < 18) or 35 ? null : cases), Usual),
        ["Poisson"] = () => ((Examples.Recipe() with { Cv = 0 }).Generate(),
            Usual with { Observation = new() { Noise = CountNoise.Poisson } }),
        ["late reports"] = () => (Changed((cases, month) => month == 35 ? cases / 5 : cases),
            Usual with { Observation = new() { LatestShares = [0.2] } }),
        ["completeness"] = () =>
            (Incomplete(), Usual with { Observation = new() { CompletenessColumn = "completeness" } }),
        ["a change in reporting"] = () => (Changed((cases, month) => month < 18 ? cases / 2 : cases), Usual with
        {
            Observation = new()
            {
                Fraction = 0.5,
                Changes = new Dictionary<DateOnly, double?> { [new(2017, 1, 1)] = null },
            },
        }),
        ["more people"] = () => (Examples.Recipe().Generate(), Usual with
        {
            Population = null,
            PopulationByYear = new Dictionary<int, double> { [2015] = 9.5e5, [2018] = 1.05e6 },
        }),
        ["few cases, by chance"] = () =>
            ((Examples.Recipe() with { FirstRate = 1, Cv = 0, Stochastic = true }).Generate(), Usual),
    };

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_interval_of_annual_R0_holds_the_truth(string kind)
    {
        var (series, settings) = Kinds[kind]();
        var fit = Fit.Run(series, settings);

        AssertSolved(fit);
        Near.Inside(Truth.Value, fit.Seasons[1].R0Annual);
        Assert.InRange(fit.Seasons[1].R0Annual.Upper.Value / fit.Seasons[1].R0Annual.Lower.Value, 1.05, 2.5);
    }

    /// <summary>Asserts a default fit that converged, on steps that halving would not change.</summary>
    internal static void AssertSolved(FitResult fit)
    {
        Assert.True(fit.Diagnostics.Converged, string.Join('\n', fit.Warnings));
        Assert.Contains(Lotka.Likelihood.Reintroductions.Name, fit.Parameters.Keys);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("too fast to solve"));
    }

    private static CaseSeries Incomplete()
    {
        using var scratch = new Scratch();
        static int Percent(int month) => month is >= 20 and < 30 ? 10 : 100;
        return CaseSeries.Read(scratch.Write("cases.csv", "date,cases,completeness\n"
            + string.Concat(Examples.Recipe().Generate().Observations.Select((seen, month) =>
                $"{Wording.Date(seen.Period.Start)},{seen.Cases * Percent(month) / 100},{Percent(month)}%\n"))));
    }

    private static CaseSeries Changed(Func<long?, int, long?> change) =>
        Examples.Recipe().Generate().WithCounts(change);
}
