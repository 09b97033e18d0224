using Lotka.Data;
using Lotka.Models;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Fitting;

/// <summary>Growth rates of a case series, and R0 from them by the Euler–Lotka relation. No model is fitted.</summary>
public static class Growth
{
    /// <summary>Finds each season's rise. The figures that need a fit are null.</summary>
    /// <param name="cases">Daily, weekly or monthly counts.</param>
    /// <param name="seasonStart">The month in which seasons start, 1 to 12. By default the month with the fewest cases a day.</param>
    /// <param name="model">Its rates turn λ into R0. By default <c>seiars-sei</c>.</param>
    /// <param name="seed">Fixes the draws behind <see cref="SeasonResult.R0GrowthWithAssumptions"/>.</param>
    /// <exception cref="InputException">The series is too coarse or too short, or the model has no such relation.</exception>
    public static IReadOnlyList<SeasonResult> BySeason(CaseSeries cases, int? seasonStart = null, Model? model = null, long seed = 1) =>
        Of(cases, seasonStart is { } month ? Seasons.ParseMonth(Wording.Exact(month)) : null, null, model, seed);

    /// <summary>Takes the periods that start within a window as the one rise. The rest is as in <see cref="BySeason"/>.</summary>
    /// <exception cref="InputException">The window holds too few periods, or the model has no such relation.</exception>
    public static SeasonResult InWindow(CaseSeries cases, Period window, Model? model = null, long seed = 1)
    {
        ArgumentNullException.ThrowIfNull(window);
        return Of(cases, null, window, model, seed)[0];
    }

    private static SeasonList Of(CaseSeries cases, int? seasonStart, Period? window, Model? model, long seed)
    {
        ArgumentNullException.ThrowIfNull(cases);
        var rises = SeasonGrowth.Rises(cases, seasonStart, window);
        var relation = new GrowthRelation(model ?? Model.Load(FitPlan.DefaultModel), seed);
        return new(SeasonGrowth.Of(rises, relation).Select(season => SeasonResult.Of(season, cases)));
    }
}
