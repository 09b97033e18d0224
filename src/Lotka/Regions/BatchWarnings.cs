using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Results;

namespace Lotka.Regions;

/// <summary>What a reader must know of how a batch's figures were made.</summary>
internal static class BatchWarnings
{
    private const int MostNamed = 6;

    public static IEnumerable<string> Of(BatchResult batch)
    {
        if (batch.Settings.Method == FitMethod.Laplace)
            yield return "This is a first pass by Laplace's approximation: nothing checks its intervals. "
                + $"Leave out {Advice.Setting("method")} for the real ones.";
        if (batch.Pooled.Count > 0)
            yield return $"Each region's priors for {string.Join(", ", batch.Pooled)} "
                + "were learnt from the other regions.";
        if (batch.Regions.Select(region => region.Latest?.Span.Start.Month).OfType<int>().Distinct().Count() > 1)
            yield return "Each region's seasons start in its own quietest month. "
                + $"To compare the same months everywhere, give {Advice.Setting("season_start")}.";
        var unlike = batch.Regions.Where(region => region.Latest is { } latest && batch.IsUnlike(latest));
        if (unlike.Select(region => region.Name).ToArray() is [_, ..] names)
            yield return $"Not ranked, for want of a population: {Phrase.List(names, MostNamed)}.";
        foreach (string warning in OfFits([.. batch.Regions.Where(region => region.Status == RegionStatus.Converged)]))
            yield return warning;

        // A fit's advice is for one series, and its settings would act on every region.
        if (batch.Regions.Any(region => region.Seasons.Any(season => season.Flags.Contains(SeasonFlags.NoPopulation))))
            yield return $"In a batch, give each region its own population with {Advice.Setting("populations")}.";
        if (batch.Regions.Any(region => region.HasSuspectCounts))
            yield return $"In a batch, {Advice.Setting("exclude")} and {Advice.Setting("to")} act on every region. "
                + "To leave out a suspect count of one alone, empty its cell.";
    }

    // A warning that few regions share is listed with each of them.
    private static IEnumerable<string> OfFits(RegionResult[] converged)
    {
        var warned = converged.SelectMany(region => region.Warnings, (region, text) => (region.Name, Text: text))
            .ToLookup(pair => pair.Text, pair => pair.Name);
        var isCommon = warned.ToLookup(alike => alike.Count() >= Math.Max(2, converged.Length / 10));
        foreach (var alike in isCommon[true])
            yield return $"In {Wording.Count(alike.Count(), "region")}: {alike.Key}";
        if (isCommon[false].SelectMany(alike => alike).Distinct().ToArray() is [_, ..] others)
            yield return $"These have warnings of their own, which the overview and {BatchFolder.Table} list: "
                + $"{Phrase.List(others, MostNamed)}.";
    }
}
