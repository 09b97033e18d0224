using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>
/// Imported cases, as one more flow of the model. They are reported and can infect mosquitoes, but are no new
/// local infections, so they are in no R0. They enter as they fall ill: where the first reported flow starts if that is
/// infectious, else where it ends.
/// </summary>
internal static class Imports
{
    /// <summary>The parameter that holds the flow's rate.</summary>
    public const string Rate = "imported_into_fit";

    /// <exception cref="InputException">The model has no compartment that they could enter.</exception>
    public static Model AddTo(Model model)
    {
        var linear = Linearisation.Of(new ModelGraph(new Graph(), model));
        var reported = model.Flows.First(flow => flow.IsReported);
        bool infects = linear.Terms.Any(term => model.States[linear.States[term.Column]].Name == reported.From?.Name
            && !model.NeedsInfection(term.Flow.From));
        string? entry = (infects ? reported.From : reported.To)?.Name;
        if (entry is null || !linear.States.Contains(model.IndexOfState(entry))
            || model.Flows.Any(flow => flow.IsDelay && flow.From!.Name == entry))
            throw reported.Place.Error("imported cases cannot enter here. "
                + "Mark as [reported] a flow into or out of the infectious people.");
        string population = model.States[model.IndexOfState(entry)].Population;
        string? origin = model.States
            .FirstOrDefault(state => state.Population == population && state.InfectionFree is not null)?.Name;
        return model.Extended(
            $"parameter {Rate} = 0\nalso {origin} -> {entry} : {Rate}{(infects ? "" : " [reported]")}",
            "imported cases");
    }

    /// <summary>The cases that are reported, at once or later, for each unit of the flow.</summary>
    public static Node Yield(ModelGraph formulas)
    {
        var (model, graph, linear) = (formulas.Model, formulas.Graph, Linearisation.Of(formulas));
        Node[] scales = formulas.Scales();
        Node ScaleOf(Flow flow) => scales[model.IndexOfState((flow.From ?? flow.To)!.Name)];
        var arrival = model.Flows[^1];
        int entry = model.IndexOfState(arrival.To!.Name);
        var stays = NodeMatrix.Solve(linear.V,
            NodeMatrix.Of(linear.States.Length, 1, (row, _) => graph.Constant(linear.States[row] == entry ? 1 : 0)));
        return graph.Sum(linear.Terms.Where(term => term.Flow is { IsReported: true, IsInfection: false })
            .Select(term => ScaleOf(term.Flow) * term.Slope * stays[term.Column][0])
                .Append(arrival.IsReported ? ScaleOf(arrival) : graph.Zero));
    }
}
