using System.Globalization;
using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Reports.Rendering;
using Lotka.Storage;

namespace Lotka.Reports.Pages;

internal static class SeriesText
{
    /// <summary>With the region, or else with the file's name if that says anything.</summary>
    public static string Title(string subject, CaseSeries series) =>
        (series.Region ?? Path.GetFileNameWithoutExtension(FitFolder.SourceFile(series))) is { } name
        && name.ToLowerInvariant() is not ("cases" or "counts" or "data" or "malaria" or "series")
            ? $"{subject}: {name}"
            : subject;

    public static string Subtitle(CaseSeries series) =>
        $"{series.Extent}{(Path.GetFileName(FitFolder.SourceFile(series)) is { } file ? $", from {file}" : "")}.";

    public static string Reading(CaseSeries series, IEnumerable<string> notes, IReadOnlyList<SeasonResult> seasons)
    {
        string unit = Phrase.Noun(series.Kind);
        int missing = series.Observations.Count - series.Observed;
        string[] facts =
        [
            Subtitle(series),
            missing == 0
                ? $"No {unit} is missing."
                : $"{Wording.Count(missing, unit)} {(missing == 1 ? "has" : "have")} no count: "
                    + "left out, not taken as zero.",
            seasons.Count > 1
                ? $"Seasons start on 1 {seasons[0].Span.Start.ToString("MMMM", CultureInfo.InvariantCulture)}."
                : "",
        ];
        return Html.Section("How the file was read", "", Html.List(facts.Where(fact => fact.Length > 0).Concat(notes)));
    }
}
