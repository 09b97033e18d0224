using System.Globalization;
using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Likelihood;

namespace Lotka.Planning;

/// <summary>Finds the periods of a series that a reader should check before trusting a fit or a forecast.</summary>
internal static class SuspectPeriods
{
    private const int MostDescribed = 4, MostExcluded = 10;

    /// <summary>In order of time. Reports that the settings already call late or incomplete are allowed for.</summary>
    public static IReadOnlyList<SuspectPeriod> Of(CaseSeries series, FitSettings settings)
    {
        var fitted = (settings.Window is { } window ? series.Within(window) : null) ?? series;
        return Of(fitted, SurveillancePlan.Of(series, settings));
    }

    /// <summary>The series with gaps in place of these periods.</summary>
    public static CaseSeries Without(CaseSeries series, IEnumerable<SuspectPeriod> suspects) =>
        series.WithCounts(series.Observations.Select(seen =>
            suspects.Any(suspect => suspect.Span.Contains(seen.Period.Start)) ? null : seen.Cases));

    /// <summary>
    /// One warning, if there are any: what was found, what it does to the answer, and how to leave it out.
    /// </summary>
    public static string[] Warnings(IReadOnlyList<SuspectPeriod> suspects, string effect)
    {
        if (suspects.Count == 0)
            return [];
        var findings = suspects.Take(MostDescribed).Select(suspect => suspect.Finding);
        string more = suspects.Count <= MostDescribed ? ""
            : $"Also out of line: {Wording.List(suspects.Skip(MostDescribed).Select(suspect => suspect.Name))}.";
        string advice = suspects is [var only] ? only.Advice : "Correct any count that is wrong, or leave it out: "
            + string.Join(' ', suspects.Take(MostExcluded).Select(one => Advice.Setting("exclude", one.Name))) + ".";
        return [string.Join(' ', findings.Concat([more, effect, advice]).Where(sentence => sentence.Length > 0))];
    }

    public static SuspectPeriod[] Of(CaseSeries series, Surveillance surveillance)
    {
        double?[] counts = [.. surveillance.Evened(series).Observations.Select(seen => (double?)seen.Cases)];
        var screen = new CountScreen(counts, series.Kind);
        return [.. screen.Outliers().OrderBy(outlier => outlier.First).Select(outlier => Described(outlier, series))];
    }

    private static SuspectPeriod Described(Outlier outlier, CaseSeries series)
    {
        var (first, last) = (series.Observations[outlier.First].Period, series.Observations[outlier.Last].Period);
        var (span, noun) = (new Period(first.Start, last.End), Phrase.Noun(series.Kind));
        string Name(Period period) =>
            period.Start.ToString(series.Kind == PeriodKind.Month ? "yyyy-MM" : "yyyy-MM-dd",
                CultureInfo.InvariantCulture);
        string name = first == last ? Name(first) : $"{Name(first)}..{Name(last)}";
        string subject = first != last ? $"The {noun}s {Name(first)} to {Name(last)} have"
            : series.Kind == PeriodKind.Week ? $"The week of {name} has"
            : $"{name} has";
        string cases = Wording.Count(series.Within(span)!.Total, "case") + (first == last ? "" : " in all");
        long? before = series.Observations.Take(outlier.First).LastOrDefault(seen => seen.Cases is not null)?.Cases,
            after = series.Observations.Skip(outlier.Last + 1).FirstOrDefault(seen => seen.Cases is not null)?.Cases;
        string beside =
            string.Join(" and ", new[] { before, after }.OfType<long>().Select(count => Wording.Count(count)));
        string neighbours = $"neighbour{(before is null || after is null ? "" : "s")} ({beside})";
        string exclude = Advice.Setting("exclude", name);
        var (finding, advice) = outlier.Kind switch
        {
            Suspicion.Spike => (
                $"{subject} {cases}, far above {(first == last ? "its" : "their")} {neighbours}: "
                    + "an outbreak, or else a backlog of reports or a typing slip.",
                $"If the count is wrong, correct it, or leave it out with {exclude}."),
            Suspicion.Dip => (
                $"{subject} {cases}, far below {(first == last ? "its" : "their")} {neighbours}: "
                    + "reports may be missing, or tests may have run out.",
                $"If the count is wrong, correct it, or leave it out with {exclude}."),
            Suspicion.ShortEnd => (
                "The end of the series may be incomplete. "
                    + $"{subject} {cases}, far below the {Wording.Count(outlier.Expected)} or so that were expected.",
                "If reports are still to come, "
                    + $"end the series with {Advice.Setting("to", Wording.Date(span.Start.AddDays(-1)))}, "
                    + $"or say how complete they are with the setting {Advice.Setting("observation.latest_shares")} "
                    + $"or {Advice.Setting("observation.delay_days")}."),
            _ => (
                $"{subject} no case: a run of {Wording.Count(outlier.Last - outlier.First + 1)} zeros, "
                    + "which may be missing reports." + (before is null ? ""
                        : after is null ? " If they are true, infection may have died out."
                        : " If they are true, the return of cases may be an import, "
                            + "which the model can take for fast local growth."),
                $"If reports are missing, leave the zeros out with {exclude}."),
        };
        return new(outlier.Kind, span, name, finding, advice);
    }
}
