using Lotka.Data;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>A season's rise, with the R0 that the Euler–Lotka relation gives for it.</summary>
/// <param name="R0">At the model's own rates.</param>
/// <param name="R0WithAssumptions">With the rates drawn from their ranges, as well as λ from its interval.</param>
internal sealed record SeasonGrowth(SeasonRise Rise, Estimate? R0, Estimate? R0WithAssumptions)
{
    /// <param name="window">A window to use as the one season; null to find each season's rise.</param>
    /// <exception cref="InputException">The series is too coarse or too short, or has no cases.</exception>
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

    public static SeasonGrowth[] Of(IEnumerable<SeasonRise> rises, GrowthRelation relation) =>
        [.. rises.Select(rise => Of(rise, relation))];

    /// <summary>Each season of a fit, or its one outbreak.</summary>
    public static SeasonGrowth[] Of(FitPlan plan) => Of(
        LocalGrowth.Rises(plan.Series, plan.Problem.Surveillance, plan.Settings.SeasonStart!.Value,
            plan.Problem.Seasonal ? null : plan.Problem.Series.Span),
        new GrowthRelation(plan.Model, plan.Settings.Seed));

    private static SeasonGrowth Of(SeasonRise rise, GrowthRelation relation)
    {
        SeasonRise Flagged(string flag) => rise with { Flags = [.. rise.Flags, flag] };
        if (rise.Lambda is not { } lambda)
            return new(rise, null, null);
        if (relation.R0(lambda) is not { } r0)
            return new(Flagged(SeasonFlags.OutOfRange), null, null);
        var assumed = relation.R0WithAssumptions(lambda);
        return new(r0.Lower is null || assumed?.Lower is null ? Flagged(SeasonFlags.IntervalOutOfRange) : rise,
            r0, assumed);
    }
}
