using Lotka.Fitting;
using Lotka.Reports.Rendering;
using Lotka.Results;
using static Lotka.Results.DoubtText;

namespace Lotka.Reports.Pages.Sections;

/// <summary>Where the doubt in the latest R0 comes from, and what to measure.</summary>
internal static class DoubtSection
{
    // A parameter with less than this share in every season is named, but gets no row.
    private const double Negligible = 0.02;

    public static string Of(FitView view)
    {
        if (view.Informative is not [.., { Doubt: { } doubt } latest])
            return "";
        var (fit, all) = (view.Fit, view.Informative.Select(season => season.Doubt).OfType<DoubtSources>().ToArray());
        var meanings = ParameterRow.Of(fit).ToLookup(row => row.Name, row => row.Meaning);
        Source[] parameters = [.. doubt.Parameters.Select(pair => new Source(pair.Key,
            meanings[pair.Key].FirstOrDefault(""), own => own.Parameters[pair.Key].Share, pair.Value.Narrowing))];
        Source[] slight = [.. parameters.Where(source => all.Max(source.Share) < Negligible)];
        Source[] sources =
        [
            new("Counting noise", "counts are few, and scatter", own => own.CountingNoise,
                DoubtFigures.Narrowing(doubt.CountingNoise)),
            .. doubt.Chance > 0 ? [new("Chance", "luck in who is infected", own => own.Chance, null)]
                : Array.Empty<Source>(),
            .. parameters.Except(slight),
        ];
        string[] Row(Source source) =>
        [
            AssumptionSections.Named(source.Name, source.Meaning), Percent(source.Share(doubt)),
            source.Narrowing is { } narrowing ? Percent(narrowing) : "-", Percent(all.Max(source.Share)),
        ];
        string[] headings = ["~Source", ">Share of the doubt", ">Narrower if known", ">Largest share in any season"];
        int columns = all.Length > 1 ? 4 : 3;
        return Html.Section("Where the doubt comes from",
            $"This is for {VerdictText.Noun(fit.Settings)} of {latest.Name}. “Narrower if known” is how much the "
                + "interval would shrink if that one thing were known exactly. Chance cannot be measured away.",
            Html.Table(headings[..columns],
                sources.OrderByDescending(source => source.Share(doubt)).Select(source => Row(source)[..columns])),
            Html.Footnotes(Notes(fit, doubt, slight)));
    }

    private static IEnumerable<string> Notes(FitResult fit, DoubtSources doubt, Source[] slight)
    {
        if (slight.Length > 0)
            yield return $"Under {Percent(Negligible)} each: {string.Join(", ", slight.Select(one => one.Name))}.";
        if (OfPopulation(doubt) is { } people)
            yield return $"The population is taken as known, so its doubt is outside the interval. {people}";
        if (!fit.Settings.CarriesRanges)
            yield return "The rates that are held add nothing to the interval. Their effect is shown below.";
    }

    private sealed record Source(string Name, string Meaning, Func<DoubtSources, double> Share, double? Narrowing);
}
