using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>The figures that need no fit: a season's rise, and the R0 that the Euler–Lotka relation gives.</summary>
internal static class SeasonGrowth
{
    /// <param name="window">A window to use as the one season; null to find each season's rise.</param>
    public static IReadOnlyList<SeasonRise> Rises(CaseSeries series, int? seasonStart, Period? window)
    {
        FitPlan.RequireFinePeriods(series);
        if (series.Total == 0)
            throw FitPlan.AllZero(series, "");
        if (series.Observed < RiseWindow.LeastPeriods)
        {
            throw new InputException(
                $"{series.Label} is too short: it has {Wording.Count(series.Observed, "observed period")}, "
                    + $"and a growth rate needs {RiseWindow.LeastPeriods}. Add more.");
        }
        return window is null
            ? GrowthRates.BySeason(series, seasonStart ?? Seasons.LowestMonth(series))
            : [GrowthRates.InWindow(series, window)];
    }

    public static SeasonResult[] Of(CaseSeries series, IEnumerable<SeasonRise> rises, GrowthRelation relation) =>
        [.. rises.Select(rise => Of(series, rise, relation))];

    /// <summary>Each season of a fit, or its one outbreak.</summary>
    public static SeasonResult[] Of(FitPlan plan) => Of(plan.Problem.Series,
        LocalGrowth.Rises(plan.Series, plan.Problem, plan.Settings.SeasonStart!.Value),
        new GrowthRelation(plan.Model, plan.Settings.Seed));

    private static SeasonResult Of(CaseSeries series, SeasonRise rise, GrowthRelation relation)
    {
        var r0 = rise.Lambda is null ? null : relation.R0(rise.Lambda);
        var assumed = r0 is null ? null : relation.R0WithAssumptions(rise.Lambda!);
        if (rise.Lambda is not null && (r0?.Lower is null || assumed?.Lower is null))
            rise = rise.Flagged(r0 is null ? SeasonFlags.OutOfRange : SeasonFlags.IntervalOutOfRange);
        return new(rise.Season.Name, rise.Season.Span)
        {
            Complete = !rise.Flags.Contains(SeasonFlags.Incomplete),
            Cases = series.Within(rise.Season.Span)?.Total ?? 0,
            Window = rise.Window,
            Lambda = rise.Lambda,
            R0Growth = r0,
            R0GrowthWithAssumptions = assumed,
            Flags = rise.Flags,
        };
    }
}
