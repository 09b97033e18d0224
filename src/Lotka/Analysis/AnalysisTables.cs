using System.Globalization;

namespace Lotka.Analysis;

/// <summary>Cells for people to read. A heading that starts with "&gt;" is that of a column of numbers.</summary>
internal sealed record TextTable(string Title, string[] Headings, IReadOnlyList<string[]> Rows);

/// <summary>
/// An analysis as the tables that the terminal and the page share. One with nothing to show has no rows.
/// </summary>
internal sealed class AnalysisTables(AnalysisResult result)
{
    private const int MostMeasures = 4;
    private readonly ModelAnalysis analysis = result.Analysis;
    private readonly string unit = result.Model.TimeUnit;

    public TextTable Thresholds => new("Thresholds", ["Figure", ">Value", "Meaning"], analysis.Linear is null ? [] :
    [
        ["R0", Figure(analysis.Relation.R0), "host infections from one host infection"],
        ["R0, spectral", Figure(analysis.SpectralR0()), "each hop, to a vector or back, as a generation"],
        ["λ", Figure(analysis.GrowthRate), $"growth rate per {unit} while infection is rare"],
        ["Lowest λ", Figure(analysis.LowestGrowthRate), "no R0 gives a faster fall"],
        ["Generation time", Figure(analysis.GenerationTime), $"mean {unit}s from a host's infection to the next"],
        ["Extinction", Figure(result.Extinction?.Probability), $"chance that one new case{StartPlace} dies out"],
    ]);

    public TextTable Groups => new($"{GroupNoun}s",
        [GroupNoun, ">Its own R0", GroupNoun == nameof(GroupKind.Group) ? ">R0 if it is protected" : ">R0 without it"],
        result.Groups.Length < 2 ? []
            : Rows(result.Groups, group => [group.Name, Figure(group.Alone), Figure(group.Protected)]));

    public TextTable States => analysis.InfectionFree is not { } free
        ? new("Equilibrium", ["Compartment", ">Stationary"], StateRows((_, i) => [Figure(analysis.Endemic?[i])]))
        : new("Equilibria", ["Compartment", ">Infection-free", ">Endemic", ">Chance that one here dies out"],
            StateRows((name, i) => [Figure(free[i]), Figure(analysis.Endemic?[i]),
                Figure(result.Extinction?.From.GetValueOrDefault(name, double.NaN))]));

    public TextTable Outputs => new("Outputs", ["Output", analysis.Endemic is null ? ">Value" : $">{EndemicName}"],
        Rows(result.Outputs.Where(output => double.IsFinite(output.Value)),
            output => [output.Name, Figure(output.Value)]));

    public TextTable Stabilities =>
        new("Stability", ["State", "Stability", ">Leading eigenvalue", $">Wave period, {unit}s", ">Wave growth"],
            [.. StabilityRow("Infection-free", result.InfectionFreeStability),
                .. StabilityRow(EndemicName, result.EndemicStability)]);

    public TextTable Elasticities => new("Elasticities", ["Parameter", ">Value", ">% change in R0 for 1% more"],
        Rows(result.Elasticities.OrderByDescending(pair =>
            Math.Abs(pair.Value)), pair => [pair.Name, ValueOf(pair.Name), Fixed(pair.Value)]));

    public TextTable Critical =>
        new("Critical values", ["Parameter", ">Value", ">R0 = 1 at", "Meaning"], Rows(result.Critical,
            critical => [critical.Name, ValueOf(critical.Name), Figure(critical.Value, 6), critical.Meaning]));

    public TextTable Sobol =>
        new("Global sensitivity", ["Parameter", "Range", ">Share of R0's variance, alone", ">In all"],
            Rows(result.Sobol?.Indices.OrderByDescending(index => index.Total.Value), index =>
            [
                index.Name,
                $"{Figure(index.Range.Low, 2)} .. {Figure(index.Range.High, 2)}",
                Share(index.First), Share(index.Total),
            ]));

    public TextTable Sweep => new(
        "Sweep",
        [.. (result.Sweep?.Axes ?? []).Select(axis => axis.Name).Concat(["R0", "λ", .. Measures])
            .Select(heading => $">{heading}")],
        Rows(result.Sweep?.Points, point =>
        [
            .. point.Values.Select(value => Figure(value)), Figure(point.R0), Figure(point.GrowthRate),
            .. Measures.Select(name => Figure(point.Settled?.GetValueOrDefault(name, double.NaN))),
        ]));

    public TextTable Kernel =>
        new("Generation kernel", [$">{Wording.Capital(unit)}", $">Host infections a {unit}"],
            Rows(result.Kernel?.Index(), entry => [Wording.Exact(entry.Index), Figure(entry.Item)]));

    /// <summary>As many of a sweep's outputs or compartments as there is room for.</summary>
    public IEnumerable<string> Measures => result.Sweep?.Measures.Take(MostMeasures) ?? [];

    private string GroupNoun =>
        (result.Groups.Select(group => group.Kind).Distinct().ToArray() is [var only] ? only : GroupKind.Group)
            .ToString();

    private string EndemicName => analysis.Linear is null ? "Stationary" : "Endemic";

    private string StartPlace => result.Extinction is { } extinction ? $" in {extinction.Start}" : "";

    public TextTable[] All(bool withElasticities) =>
    [
        Thresholds, Groups, States, Outputs, Stabilities, .. withElasticities ? (TextTable[])[Elasticities] : [],
        Critical, Sweep, Sobol, Kernel,
    ];

    private static string Figure(double? value, int figures = 4) => value switch
    {
        null or double.NaN => "-",
        double.PositiveInfinity => "infinite",
        double.NegativeInfinity => "-infinite",
        _ => Wording.Number(value, figures),
    };

    private static string Fixed(double value) =>
        double.IsFinite(value) ? (Math.Round(value, 3) + 0.0).ToString("F3", CultureInfo.InvariantCulture) : "-";

    private static string Share(VarianceShare share) => $"{Fixed(share.Value)} ± {Fixed(share.Error)}";

    private static string[][] Rows<T>(IEnumerable<T>? items, Func<T, string[]> cells) =>
        [.. items?.Select(cells) ?? []];

    private static string[][] StabilityRow(string state, Stability? stability) => stability is null
        ? []
        : [[state, stability.Verdict, Figure(stability.Leading.Real), Figure(stability.Period),
            Figure(stability.Wave?.Real)]];

    private string[][] StateRows(Func<string, int, string[]> cells) =>
        Rows(result.Model.States.Index(), entry => [entry.Item.Name, .. cells(entry.Item.Name, entry.Index)]);

    private string ValueOf(string name) =>
        result.Model.Members(name).Select(member => member.Value).Distinct().ToArray() is [var only] ? Figure(only)
            : "several";
}
