using Lotka.Fitting;

namespace Lotka.Results;

/// <summary>Where a season's doubt comes from, for people.</summary>
internal static class DoubtText
{
    /// <summary>The sources' shares, and what to measure; null when the season has none.</summary>
    public static string? Of(FitResult fit, SeasonResult season)
    {
        if (season.Doubt is not { } doubt)
            return null;
        (string Name, double Share)[] sources =
        [
            ("counting noise", doubt.CountingNoise), ("chance in transmission", doubt.Chance),
            (doubt.Parameters.Keys.All(name => IsRate(fit, name)) ? "the rates" : "the rates and reporting",
                doubt.Parameters.Values.Sum(part => part.Share)),
        ];
        return $"The doubt in {season.Name} comes from " + Wording.List(sources.Where(source => source.Share >= 0.005)
            .OrderByDescending(source => source.Share).Select(source => $"{source.Name} ({Percent(source.Share)})"))
            + (fit.Settings.CarriesRanges ? $". {Remedy(fit, doubt)}" : ". The rates that are held are not in it.");
    }

    /// <summary>What a population that is a fifth smaller would do; null where the fit cannot tell.</summary>
    public static string? OfPopulation(DoubtSources doubt) => doubt.Population is not { } elasticity ? null
        : "With a fifth fewer people at risk, " + DoubtFigures.WithPeople(elasticity, 0.8) switch
        {
            null => "too few would be left for these cases.",
            < 1.005 => "R0 would be the same.",
            var ratio => $"R0 would be about {Percent(ratio.Value - 1)} higher.",
        };

    public static string Percent(double share) => $"{Wording.Count(100 * share)}%";

    private static string Remedy(FitResult fit, DoubtSources doubt)
    {
        if (doubt is { BestMeasurement: DoubtSources.OfPopulation, Population: not null })
            return $"What would help most is to check the population, which the interval omits. {OfPopulation(doubt)}";
        if (!doubt.Parameters.TryGetValue(doubt.BestMeasurement, out var best))
        {
            return "No one measurement would narrow the interval much. "
                + $"Noise-free counts would take off {Percent(DoubtFigures.Narrowing(doubt.CountingNoise))}.";
        }
        string meaning = ParameterRow.Of(fit).FirstOrDefault(row => row.Name == doubt.BestMeasurement)?.Meaning ?? "";
        return $"The one measurement that would narrow the interval most, by about {Percent(best.Narrowing)}, "
            + $"is of {doubt.BestMeasurement}{(meaning.Length == 0 ? "" : $" ({meaning})")}.";
    }

    private static bool IsRate(FitResult fit, string name) =>
        fit.Settings.Model!.Parameters.Any(parameter => parameter.Family == name.Split('[')[0]);
}
