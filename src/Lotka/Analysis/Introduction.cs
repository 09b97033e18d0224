using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>Where a simulation starts when the user does not say.</summary>
internal static class Introduction
{
    private const double Share = 0.001;

    /// <summary>The infection-free state, with one in a thousand hosts moved to the first infectious compartment.</summary>
    public static double[] Of(Model model)
    {
        double[] state = InfectionFreeState.Declared(model);
        if (model.Flows.FirstOrDefault(flow => flow.IsInfection) is not { } infection)
            return state;
        var linear = Linearisation.Of(new ModelGraph(new Graph(), model));
        int entry = model.IndexOfState(infection.To!.Name);
        int target = linear.States.Where((index, column) => model.States[index].Population == model.States[entry].Population
            && linear.F.Concat(linear.Hops).Any(row => !row[column].IsZero)).FirstOrDefault(entry);
        if (infection.From is null)
        {
            state[target] = Share * (model.WithRole(ParameterRole.Population)?.Value ?? 1);
            return state;
        }
        int source = model.IndexOfState(infection.From.Name);
        state[target] = Share * state[source];
        state[source] -= state[target];
        return state;
    }
}
