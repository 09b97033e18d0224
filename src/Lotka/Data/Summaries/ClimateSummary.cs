namespace Lotka.Data.Summaries;

/// <summary>A file of weather, variable by variable.</summary>
internal sealed class ClimateSummary(ClimateSeries climate) : IFileSummary
{
    // A period is missing when every variable is.
    private readonly Extent extent = Extent.Of(climate.Kind, climate.Periods, Enumerable.Range(0, climate.Periods.Count)
        .Count(i => climate.Variables.All(variable => variable.Values[i] is null)));

    public IEnumerable<CaseSeries> Series => [];

    public IReadOnlyList<string> Notes => [.. climate.Notes, "The file was read as climate: it gives no cases to fit."];

    public View View => View.Join(
        View.Sentences(extent.Sentence()),
        View.Table("", ["variable", "role", ">missing", ">mean", ">least", ">most"], climate.Variables.Select(Row)));

    public string Json()
    {
        VariableJson[] variables = [.. climate.Variables.Select(variable => new VariableJson(
            variable.Name, variable.Role, Missing(variable), variable.Values.Average(), variable.Values.Sum()))];
        var (period, first, last, periods, missing) = extent;
        var json = new ClimateJson(period, first, last, periods, missing, variables is [var only] ? only.Total : null,
            climate.Region is null ? [] : [climate.Region], variables, Notes);
        return JsonText.Of(json, DataJson.Default);
    }

    public string Csv() => TidyCsv.Of(climate);

    private static int Missing(ClimateVariable variable) => variable.Values.Count(value => value is null);

    private static string[] Row(ClimateVariable variable) =>
    [
        variable.Name, variable.Role ?? "", Wording.Count(Missing(variable)), Wording.Number(variable.Values.Average()),
        Wording.Number(variable.Values.Min()), Wording.Number(variable.Values.Max()),
    ];
}
