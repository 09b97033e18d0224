using Lotka.Data.Words;

namespace Lotka.Data.Summaries;

/// <summary>A case file: its regions added up, and each of them.</summary>
internal sealed class CasesSummary(CaseFile file) : IFileSummary
{
    private readonly CaseSeries whole = file.Series;

    public IEnumerable<CaseSeries> Series => file.NeedsRegion ? file.EachRegion() : [whole];

    public IReadOnlyList<string> Notes => whole.Notes;

    public View View => View.Join(Totals(), file.Regions.Count > 1 ? Regions() : View.Sentences());

    public string Json()
    {
        var (period, first, last, periods, missing) = ExtentOf(whole);
        var json = new CasesJson(period, first, last, periods, missing, whole.Total,
            [.. whole.Incomplete.Select(Wording.Date)], whole.Population, file.Regions, file.Subtotals, Notes);
        return JsonText.Of(json, DataJson.Default);
    }

    public string Csv() => TidyCsv.Of([.. Series]);

    private static Extent ExtentOf(CaseSeries series) => Extent.Of(
        series.Kind, [.. series.Observations.Select(row => row.Period)], series.Observations.Count - series.Observed);

    private static string[] Row(CaseSeries region)
    {
        var extent = ExtentOf(region);
        return [region.Region!, extent.First, extent.Last, Wording.Count(extent.Missing), Wording.Count(region.Total)];
    }

    private View Totals()
    {
        var largest = whole.Observations.Aggregate((most, row) => row.Cases > (most.Cases ?? -1) ? row : most);
        return View.Sentences(
            whole.Label,
            ExtentOf(whole).Sentence(),
            $"{Wording.Count(whole.Total, "case")}; the most is {Wording.Count(largest.Cases ?? 0)}, "
                + $"on {Wording.Date(largest.Period.Start)}.",
            whole.Population is { } population ? $"Mean population {Wording.Count(population)}." : "");
    }

    private View Regions()
    {
        string[][] rows = [.. file.EachRegion().Select(Row)];
        string[] empty = [.. file.Regions.Except(rows.Select(row => row[0]))];
        return View.Join(
            View.Table("", ["region", "first", "last", ">missing", ">cases"], rows),
            View.Sentences(empty.Length == 0 ? "" : $"No counts: {Phrase.List(empty, 10)}."));
    }
}
