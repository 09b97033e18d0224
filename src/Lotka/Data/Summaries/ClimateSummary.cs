namespace Lotka.Data.Summaries;

/// <summary>A file of weather, variable by variable.</summary>
internal sealed class ClimateSummary(ClimateSeries climate) : IFileSummary
{
    // A period is missing when every variable is.
    private readonly Extent extent = Extent.Of(climate.Kind, climate.Periods, Enumerable.Range(0, climate.Periods.Count)
        .Count(i => climate.Columns.All(variable => variable.Values[i] is null)));

    public IEnumerable<CaseSeries> Series => [];

    public IReadOnlyList<string> Notes => [.. climate.Notes, "The file was read as climate: it gives no cases to fit."];

    public View View => View.Join(
        View.Sentences(extent.Sentence()),
        View.Table("", ["variable", "role", ">missing", ">mean", ">least", ">most"], climate.Columns.Select(Row)));

    public string Json()
    {
        VariableJson[] variables = [.. climate.Columns.Select(variable => new VariableJson(
            variable.Name, Role(variable), Missing(variable), variable.Values.Average(), variable.Values.Sum()))];
        var (period, first, last, periods, missing) = extent;
        var json = new ClimateJson(period, first, last, periods, missing, variables is [var only] ? only.Total : null,
            climate.Region is null ? [] : [climate.Region], variables, Notes);
        return JsonText.Of(json, DataJson.Default);
    }

    public string Csv() => climate.Text();

    private static string? Role(Measurements variable) => ClimateVariable.RoleOf(variable.Name);

    private static int Missing(Measurements variable) => variable.Values.Count(value => value is null);

    private static string[] Row(Measurements variable) =>
    [
        variable.Name, Role(variable) ?? "", Wording.Count(Missing(variable)),
        Wording.Number(variable.Values.Average()), Wording.Number(variable.Values.Min()),
        Wording.Number(variable.Values.Max()),
    ];
}
