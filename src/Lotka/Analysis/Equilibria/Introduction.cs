using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>Where a simulation starts when the user does not say.</summary>
internal static class Introduction
{
    private const double Share = 0.001;

    /// <summary>
    /// The declared infection-free state, changed by the model's <c>initial</c> lines. With none, one in a thousand
    /// hosts is moved to the first infectious compartment.
    /// </summary>
    public static double[] Of(Model model)
    {
        var formulas = new ModelGraph(new Graph(), model);
        double[] state = InfectionFreeState.Declared(model);
        if (model.Initial.Count > 0)
            return InfectionFreeState.Sizes(model,
                formulas.Changed(formulas.InfectionFree(), model.Initial), "at the start");
        if (model.Flows.FirstOrDefault(flow => flow.IsInfection) is not { } infection)
            return state;
        var linear = Linearisation.Of(formulas);
        int entry = model.IndexOfState(infection.To!.Name);
        Seed(model, state, infection,
            linear.States.Where((index, column) => model.States[index].Population == model.States[entry].Population
            && linear.F.Concat(linear.Hops).Any(row => !row[column].IsZero)).FirstOrDefault(entry));
        return state;
    }

    /// <summary>The same, but for the compartments whose sizes are given.</summary>
    public static double[] Of(Model model, IReadOnlyDictionary<string, double> sizes)
    {
        double[] state = Of(model);
        foreach (var (name, size) in sizes)
        {
            int compartment = model.IndexOfState(name.Replace(" ", "", StringComparison.Ordinal));
            state[compartment] = size >= 0 && double.IsFinite(size)
                ? size
                : throw new InputException(
                    $"{name} cannot start at {Wording.Exact(size)}, which is impossible. Give a size of zero or more.");
        }
        return state;
    }

    /// <summary>
    /// Moves a thousandth of an infection flow's source to a compartment. With no source,
    /// it is a thousandth of all hosts.
    /// </summary>
    public static void Seed(Model model, double[] state, Flow infection, int target)
    {
        if (infection.From is null)
        {
            state[target] += Share * (model.WithRole(ParameterRole.Population)?.Value
                / new ModelGraph(new Graph(), model).Scales()[target].Value ?? 1);
            return;
        }
        int source = model.IndexOfState(infection.From.Name);
        double moved = Share * state[source];
        (state[source], state[target]) = (state[source] - moved, state[target] + moved);
    }
}
