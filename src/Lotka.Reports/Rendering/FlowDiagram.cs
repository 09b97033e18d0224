using Lotka.Analysis;
using Lotka.Models;

namespace Lotka.Reports.Rendering;

/// <summary>
/// The flows between two compartments, or two indexed families of them. A birth has no source, a death no target.
/// </summary>
internal sealed record Arrow(string? From, string? To, string Label, bool IsInfection, bool IsDelay);

/// <summary>A model's compartments and flows, a picture for each population. An indexed family is one box.</summary>
internal sealed class FlowDiagram(ModelAnalysis analysis)
{
    private const int LongestLabel = 9, LongestFormula = 120;
    private const string Legend = "Thick vermilion arrows are infections of hosts, dashed ones are delays, "
        + "and shaded compartments are infectious. A label is a rate per individual, the size of a birth flow, "
        + "or a number in the table. A box with [·] stands for an indexed family, and shows its first member's rates.";

    private readonly Model model = analysis.Model;
    private readonly List<string[]> footnotes = [];

    public string Markup()
    {
        var infectious = (analysis.Linear?.Terms ?? [])
            .Where(term => term.Flow.To is not null && !model.NeedsInfection(term.Flow.From))
            .Select(term => Family(model.States[analysis.Linear!.States[term.Column]].Name)).ToHashSet();
        string pictures = string.Concat(model.States.GroupBy(state => state.Population).Select(members =>
            Html.Text("h3", members.Key) + new FlowPicture([.. members.Select(state => Family(state.Name)).Distinct()],
                Arrows(members.Key), infectious).Markup()));
        return Html.Text("p", Legend, "quiet") + pictures
            + (footnotes.Count == 0 ? "" : Html.Table(["Arrow", "Flow", "Whole rate"], footnotes));
    }

    private static string Family(string name) => name.Contains('[') ? name.Split('[')[0] + "[·]" : name;

    private static string? Family(Reference? end) => end is null ? null : Family(end.Name);

    // Returns to the susceptible come last, so that the course of infection reads from left to right.
    private Arrow[] Arrows(string population) =>
    [
        .. model.Flows.Where(flow => model.StateOf((flow.From ?? flow.To)!).Population == population)
            .OrderBy(flow => model.NeedsInfection(flow.From) && flow.To is not null && !model.NeedsInfection(flow.To))
            .GroupBy(flow => (From: Family(flow.From), To: Family(flow.To)))
            .Select(flows => new Arrow(
                flows.Key.From,
                flows.Key.To,
                Label([.. flows.DistinctBy(flow => flow.Place)]),
                flows.Any(flow => flow.IsInfection),
                flows.Any(flow => flow.IsDelay))),
    ];

    private string Label(Flow[] flows)
    {
        var rates = flows
            .Select(flow => flow.From is null || flow.IsDelay ? flow.Rate : FormulaText.PerIndividual(flow)).ToArray();
        string? label = rates.Contains(null) ? null
            : string.Join('+', rates.Select(rate => FormulaText.Of(rate!).Replace(" ", "")));
        if (label is { Length: <= LongestLabel })
            return label.Replace('*', '·');
        string whole =
            string.Join(" + ", flows.Select(flow => (flow.IsDelay ? "after " : "") + FormulaText.Of(flow.Rate)));
        string number = $"({footnotes.Count + 1})", ends = $"{flows[0].From?.Name} → {flows[0].To?.Name}";
        footnotes.Add([number, ends, whole.Length > LongestFormula ? whole[..LongestFormula] + "…" : whole]);
        return number;
    }
}
