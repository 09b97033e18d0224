using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Results;

/// <summary>
/// Gives a fit's seasons their incidence, the flags that follow from it, and their verdicts. It needs no draws.
/// </summary>
internal static class SeasonVerdicts
{
    /// <param name="series">As it was read.</param>
    public static SeasonResult[] Of(IEnumerable<SeasonResult> seasons, CaseSeries series,
        FitSettings settings, bool converged)
    {
        var corrected = SurveillancePlan.Of(series, settings).Corrected(series);
        return [.. seasons.Select(season =>
        {
            double? people = PopulationSize.In(season.Span, series, settings);
            string[] flags = people is null ? [SeasonFlags.NoPopulation]
                : 1000 * Math.Max(season.Cases, WithGapsFilled(corrected.Within(season.Span))) / people
                    >= SeasonFlags.HighIncidence
                ? [SeasonFlags.HighBurden]
                : [];
            var flagged = season with
            {
                Incidence = 1000 * season.Cases / people,
                REffective = people is null ? season.R0Annual : season.REffective,
                Flags = [.. season.Flags.Union(flags)],
            };
            return flagged with { Verdict = Threshold.Verdict(flagged.LeadingR0(settings), flagged.Flags, converged) };
        })];
    }

    /// <summary>What the flags mean for the fit as a whole.</summary>
    public static IEnumerable<string> Warnings(IReadOnlyList<SeasonResult> seasons, FitSettings settings)
    {
        if (seasons.Any(season => season.Flags.Contains(SeasonFlags.NoPopulation)))
        {
            yield return "No population is known, so nobody is counted as protected. "
                + "Each R0 is then an effective number: a lower bound on R0, which can show that R0 is above 1 "
                + $"but never that it is less. For R0 itself, give {Advice.Setting("population")}.";
        }
        SeasonResult[] high = [.. seasons.Where(season => season.Flags.Contains(SeasonFlags.HighBurden))];
        if (settings.Transmission == Transmission.Seasonal && high.Length > 0)
        {
            string when = seasons.Except(high).Any(season => season.Complete)
                ? $"as in {Wording.List(high.Select(season => season.Name))}"
                : "as here";
            yield return $"With {SeasonFlags.HighIncidence} cases or more per 1,000 people in a season, "
                + $"{when}, immunity shapes the counts, and counts alone cannot give R0. The "
                + "figure follows from what the model assumes of protection, and the true R0 can be many times higher. "
                + "What would help is a prevalence survey, or counts by age, with a model of acquired immunity.";
        }
    }

    // Cases that were not reported, or fell in a gap, protect people as well as those that were counted.
    private static double WithGapsFilled(CaseSeries? season) =>
        season is { Observed: > 0 } ? (double)season.Total * season.Observations.Count / season.Observed : 0;
}
