using System.Text.Json.Nodes;
using Lotka.Data;
using Lotka.Data.Words;

namespace Lotka.Cli;

/// <summary>What <c>lotka data</c> shows of a file.</summary>
internal interface IDataView
{
    IReadOnlyList<string> Notes { get; }

    JsonObject Json();

    string Csv();

    void Print(Terminal terminal);
}

/// <summary>The periods that a file covers.</summary>
internal sealed record DataExtent(PeriodKind Kind, Period First, Period Last, int Periods, int Missing)
{
    public JsonObject Json() => new()
    {
        ["period"] = Phrase.Noun(Kind),
        ["first"] = Wording.Date(First.Start),
        ["last"] = Wording.Date(Last.Start),
        ["periods"] = Periods,
        ["missing"] = Missing,
    };

    public string Sentence() =>
        $"{Wording.Count(Periods, Phrase.Noun(Kind))}, starting {Wording.Date(First.Start)} to {Wording.Date(Last.Start)}, "
        + $"with {(Missing == 0 ? "none" : Wording.Count(Missing))} missing.";
}

internal sealed class CasesView(CaseFile file) : IDataView
{
    private readonly CaseSeries series = file.Series;

    public IReadOnlyList<string> Notes => series.Notes;

    private DataExtent Extent =>
        new(series.Kind, series.Observations[0].Period, series.Observations[^1].Period, series.Observations.Count, Missing(series));

    public JsonObject Json()
    {
        var json = Extent.Json();
        json["total"] = series.Total;
        json["incomplete"] = JsonText.Array(series.Incomplete.Select(Wording.Date));
        json["population"] = JsonText.Number(series.Population);
        json["regions"] = JsonText.Array(file.Regions);
        json["subtotals"] = JsonText.Array(file.Subtotals);
        json["notes"] = JsonText.Array(Notes);
        return json;
    }

    public string Csv() => file.NeedsRegion ? TidyCsv.Of([.. file.EachRegion()]) : TidyCsv.Of(series);

    public void Print(Terminal terminal)
    {
        var largest = series.Observations[0];
        foreach (var observation in series.Observations)
            largest = observation.Cases > (largest.Cases ?? -1) ? observation : largest;
        terminal.Paragraph(series.Label);
        terminal.Paragraph(Extent.Sentence());
        terminal.Line($"{Wording.Count(series.Total, "case")}; the most is {Wording.Count(largest.Cases ?? 0)}, on "
            + $"{Wording.Date(largest.Period.Start)}.");
        if (series.Population is { } population)
            terminal.Line($"Mean population {Wording.Count(population)}.");
        if (file.Regions.Count > 1)
            PrintRegions(terminal);
    }

    private static int Missing(CaseSeries some) => some.Observations.Count - some.Observed;

    private static string[] Row(CaseSeries region) =>
    [
        region.Region!, Wording.Date(region.Span.Start), Wording.Date(region.Observations[^1].Period.Start),
        Wording.Count(Missing(region)), Wording.Count(region.Total),
    ];

    private void PrintRegions(Terminal terminal)
    {
        List<string[]> rows = [.. file.EachRegion().Select(Row)];
        terminal.Line();
        terminal.Table(["region", "first", "last", ">missing", ">cases"], rows);
        if (rows.Count < file.Regions.Count)
            terminal.Paragraph($"No counts: {Phrase.List(file.Regions.Except(rows.Select(row => row[0])), 10)}.");
    }
}

internal sealed class ClimateView(ClimateSeries climate) : IDataView
{
    public IReadOnlyList<string> Notes => [.. climate.Notes, "The file was read as climate: it gives no cases to fit."];

    private DataExtent Extent => new(climate.Kind, climate.Periods[0], climate.Periods[^1], climate.Periods.Count, Missing);

    private int Missing => Enumerable.Range(0, climate.Periods.Count)
        .Count(i => climate.Variables.All(variable => variable.Values[i] is null));

    public JsonObject Json()
    {
        var json = Extent.Json();
        json["total"] = climate.Variables is [var only] ? JsonText.Number(only.Values.Sum()) : null;
        json["regions"] = JsonText.Array(climate.Region is null ? [] : (string[])[climate.Region]);
        json["variables"] = JsonText.Array(climate.Variables.Select(variable => new JsonObject
        {
            ["name"] = variable.Name,
            ["role"] = variable.Role,
            ["missing"] = variable.Values.Count(value => value is null),
            ["mean"] = JsonText.Number(variable.Values.Average()),
            ["total"] = JsonText.Number(variable.Values.Sum()),
        }));
        json["notes"] = JsonText.Array(Notes);
        return json;
    }

    public string Csv()
    {
        string Row(Period period, int i) =>
            string.Join(',', climate.Variables.Select(variable => variable.Values[i] is { } value ? Wording.Exact(value) : "")
                .Prepend(Wording.Date(period.Start)));
        string header = string.Join(',', climate.Variables.Select(variable => CsvText.Cell(variable.Name)).Prepend("date"));
        return string.Join('\n', climate.Periods.Select(Row).Prepend(header)) + "\n";
    }

    public void Print(Terminal terminal)
    {
        terminal.Paragraph(Extent.Sentence());
        terminal.Line();
        terminal.Table(["variable", "role", ">missing", ">mean", ">least", ">most"], climate.Variables.Select(variable => (string[])
        [
            variable.Name, variable.Role ?? "", Wording.Count(variable.Values.Count(value => value is null)),
            Wording.Number(variable.Values.Average()), Wording.Number(variable.Values.Min()), Wording.Number(variable.Values.Max()),
        ]));
    }
}
