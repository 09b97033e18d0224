using Lotka.Data;
using Lotka.Data.Series;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Results;

namespace Lotka.Regions;

/// <summary>One region of a case file, and the settings that it is to be fitted with.</summary>
/// <param name="Series">Null when the region has no count at all.</param>
internal sealed record BatchRegion(string Name, CaseSeries? Series, FitSettings Settings)
{
    /// <summary>What the batch, and not the region's own fit, has to warn of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Every region, in the file's order.</summary>
    public static BatchRegion[] Of(CaseFile file, FitSettings settings)
    {
        if (file.Regions.Count == 0)
            throw new InputException($"{file.Series.Label}: no column names regions. Name it with "
                + $"{Advice.Setting("region_column")}, or fit this one series with {Advice.Operation("fit")}.");
        FitPlan.RequireFinePeriods(file.Series);
        var series = file.EachRegion().ToDictionary(one => one.Region!);
        return [.. file.Regions.Select(name => new BatchRegion(name, series.GetValueOrDefault(name), settings))];
    }

    public static BatchRegion[] Of(CaseSeries[] all, FitSettings settings)
    {
        if (all is [] || all.Any(series => string.IsNullOrWhiteSpace(series.Region)))
            throw new InputException($"A batch needs one series or more, each with its `{nameof(CaseSeries.Region)}`.");
        if (all.CountBy(series => series.Region!).FirstOrDefault(pair => pair.Value > 1).Key is { } twice)
            throw new InputException($"Two series are of the region \"{twice}\". Give each a name of its own.");
        Array.ForEach(all, FitPlan.RequireFinePeriods);
        return Array.ConvertAll(all, series => new BatchRegion(series.Region!, series, settings));
    }

    /// <summary>How the file was read. What concerns only some regions is in their own reports.</summary>
    /// <param name="plan">Any region's. It drops the notes on columns that the fits use after all.</param>
    public static IEnumerable<string> Notes(BatchRegion[] regions, FitPlan? plan)
    {
        CaseSeries[] all = [.. regions.Select(region => region.Series).OfType<CaseSeries>()];
        var common = all.SelectMany(series => series.Notes)
            .CountBy(note => note).Where(pair => pair.Value == all.Length)
            .Select(pair => pair.Key).Where(note => plan is null || plan.Series.Notes.Contains(note));
        int gapped =
            all.Count(series => series.Notes.Any(note => note.StartsWith(SeriesMaker.Gaps, StringComparison.Ordinal)));
        return gapped == 0 || all.Length == 1 ? common : common.Append(
            $"In {Wording.Count(gapped, "region")}, absent or empty periods are missing, not zero. "
                + $"If they had no cases, give {Advice.Setting("missing", "zero")}.");
    }

    /// <summary>
    /// Why the region has too little data, or null when it has enough. It is too little when a fit would be refused as
    /// too short, or would flag every season <c>few_cases</c>, so that none of its figures could be read.
    /// </summary>
    public string? Shortage()
    {
        bool seasonal = Settings.Transmission == Transmission.Seasonal;
        var part = Settings.Window is { } window && !seasonal ? Series?.Within(window) : Series;
        int least = seasonal ? FitPlan.LeastPeriods : FitPlan.LeastOutbreakPeriods;
        if (part is null || part.Observed < least)
            return $"It has {Wording.Count(part?.Observed ?? 0, "observed period")}, and a fit needs {least}.";
        long most = !seasonal ? part.Total
            : Seasons.Covering(part, Settings.SeasonStart ?? Seasons.LowestMonth(part))
                .Max(season => part.Within(season.Span)?.Total ?? 0);
        return most >= SeasonFlags.LeastCases ? null
            : part.Total == 0 ? "It has no cases."
            : $"It has {Wording.Count(part.Total, "case")} in all, "
                + $"and no season has the {SeasonFlags.LeastCases} that a fit needs.";
    }

    /// <summary>The plan of its fit alone. It is for a region with no <see cref="Shortage"/>.</summary>
    public FitPlan Plan() => new(Series!, Settings);
}
