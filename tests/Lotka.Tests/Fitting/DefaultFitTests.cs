using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Tests.Fitting;

/// <summary>The default posterior, with chance and unsure rates, on each kind of synthetic series.</summary>
public class DefaultFitTests
{
    private static readonly FitSettings Usual = new() { Population = 1e6, SeasonStart = 7, Method = FitMethod.Laplace };

    private static readonly Dictionary<string, Func<(CaseSeries, FitSettings)>> Kinds = new()
    {
        ["weekly"] = () => ((Recipe with { Kind = PeriodKind.Week }).Generate(), Usual),
        ["gaps"] = () => (Changed((cases, month) => month is 0 or (>= 14 and < 18) or 35 ? null : cases), Usual),
        ["Poisson"] = () => ((Recipe with { Cv = 0 }).Generate(),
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
        ["more people"] = () => (Recipe.Generate(), Usual with
        {
            Population = null,
            PopulationByYear = new Dictionary<int, double> { [2015] = 9.5e5, [2018] = 1.05e6 },
        }),
        ["few cases, by chance"] = () =>
            ((Recipe with { FirstRate = 1, Cv = 0, Stochastic = true }).Generate(), Usual),
    };

    /// <summary>Its curve is of the size that the priors expect, as it must be for an interval to cover.</summary>
    internal static SyntheticSeries Recipe
    {
        get
        {
            var (recipe, random) = (Examples.Recipe(), new RandomStream(1));
            return recipe with
            {
                Waves = [-0.3, -0.9, 0.7, 0.3, -0.4],
                Knots = [.. Enumerable.Range(0, 13)
                    .Select(knot => (recipe.Span.Start.AddDays((int)(91.3125 * knot)), 0.3 * random.Normal()))],
            };
        }
    }

    public static TheoryData<string> Names => [.. Kinds.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_interval_of_a_season_s_mean_R0_holds_the_truth(string kind)
    {
        var (series, settings) = Kinds[kind]();
        AssertCovers(Fit.Run(series, settings));
    }

    [SlowFact]
    public void So_it_does_with_daily_counts() =>
        AssertCovers(Fit.Run((Recipe with { Kind = PeriodKind.Day }).Generate(), Usual));

    /// <summary>Asserts a default fit that converged, on steps that halving would not change.</summary>
    internal static void AssertSolved(FitResult fit)
    {
        Assert.True(fit.Diagnostics.Converged, string.Join('\n', fit.Warnings));
        Assert.Contains(Lotka.Likelihood.Reintroductions.Name, fit.Parameters.Keys);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("too fast to solve"));
    }

    private static void AssertCovers(FitResult fit)
    {
        AssertSolved(fit);
        var (recipe, found) = (Recipe, fit.Seasons[1].R0Mean);
        Near.Inside(Enumerable.Range(366, 365).Average(day => Math.Exp(recipe.Rho(day))), found);
        Assert.InRange(found.Upper.Value / found.Lower.Value, 1.05, 3);
    }

    private static CaseSeries Incomplete()
    {
        using var scratch = new Scratch();
        static int Percent(int month) => month is >= 20 and < 30 ? 10 : 100;
        return CaseSeries.Read(scratch.Write("cases.csv", "date,cases,completeness\n"
            + string.Concat(Recipe.Generate().Observations.Select((seen, month) =>
                $"{Wording.Date(seen.Period.Start)},{seen.Cases * Percent(month) / 100},{Percent(month)}%\n"))));
    }

    private static CaseSeries Changed(Func<long?, int, long?> change) => Recipe.Generate().WithCounts(change);
}
