using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;

namespace Lotka.Results;

/// <summary>Finds the seasons that came after infection had died out.</summary>
internal static class FadeOuts
{
    /// <summary>
    /// The seasons, with <c>faded_out</c> on each in which infection was more likely gone than not: as it began, with
    /// no more than stray cases since; or, in hindsight, at the end of one with no case at all.
    /// </summary>
    public static SeasonResult[] Flag(IEnumerable<SeasonResult> seasons, CaseSeries series, Outcome[] draws)
    {
        bool IsGoneBefore(DateOnly day) => draws[0].Extinct.Length > 0
            && series.Observations.TakeWhile(seen => seen.Period.Start < day).Count() is > 0 and var periods
            && draws.Select(draw => (double?)draw.Extinct[periods - 1]).Where(chance => chance >= 0).Average() > 0.5;
        return [.. seasons.Select(season => season.HasFewCases && series.Within(season.Span)?.Observed > 0
            && (IsGoneBefore(season.Span.Start) || (season.Cases == 0 && IsGoneBefore(season.Span.Next)))
                ? season with { Flags = [.. season.Flags, SeasonFlags.FadedOut] }
                : season)];
    }
}
