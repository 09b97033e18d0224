using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

internal static class InfectionFreeState
{
    /// <summary>The state as the model's file gives it, steady or not.</summary>
    public static double[] Declared(Model model) =>
        Sizes(model, new ModelGraph(new Graph(), model).InfectionFree(), "without infection");

    public static double[] Sizes(Model model, Node[] constants, string when) =>
    [
        .. model.States.Zip(constants, (compartment, size) => size.Value >= 0 && double.IsFinite(size.Value)
            ? size.Value
            : throw compartment.Place.Error($"{when} {compartment.Name} would be {Wording.Exact(size.Value)}. "
                + "Check its formula and the parameters in it.")),
    ];

    /// <summary>The declared state if it is steady, or else the one that it settles at.</summary>
    public static double[] Of(Model model)
    {
        double[] declared = Declared(model);
        if (Imbalance(model, declared) is not var (compartment, complaint))
            return declared;
        Place Blamed() => model.PlaceOfFault(compartment.Name, parent =>
            Imbalance(parent, Declared(parent))?.Compartment.Name == compartment.Name);
        if (compartment.InfectionFree is null)
            throw Blamed().Error($"{complaint}, so the model has no infection-free state. "
                + $"Give {compartment.Name} a size on its `population` line, or make what enters it depend on the "
                + "infected.");

        double Total(double[] state, string population) =>
            state.Where((_, index) => model.States[index].Population == population).Sum();
        return SteadyState.From(model, declared) is { } settled
            && model.States.Zip(settled).All(pair => pair.First.InfectionFree is not null || pair.Second == 0)
            && model.Populations.All(population =>
                Total(settled, population.Name) >= 1e-9 * Total(declared, population.Name))
            ? settled
            : throw Blamed().Error($"{complaint}, and never settles, so the model has no infection-free state. "
                + "Is a birth or a death missing?");
    }

    /// <summary>
    /// The first compartment whose gains and losses differ at a state, empty ones first, in words; null when the
    /// state is steady.
    /// </summary>
    public static (State Compartment, string Complaint)? Imbalance(Model model, double[] state)
    {
        var formulas = new ModelGraph(new Graph(), model);
        double[] gains = new double[state.Length], losses = new double[state.Length];
        foreach (var (flow, rate) in model.Flows.Zip(formulas.Rates(Array.ConvertAll(state, formulas.Graph.Constant))))
        {
            if (!double.IsFinite(rate.Value))
                throw flow.Place.Error("this flow's rate is undefined when there is no infection. "
                    + "Check for a division by zero.");
            if (flow.To is not null)
                gains[model.IndexOfState(flow.To.Name)] += rate.Value;
            if (flow.From is not null)
                losses[model.IndexOfState(flow.From.Name)] += rate.Value;
        }
        foreach (var (i, compartment) in model.States.Index().OrderBy(entry => entry.Item.InfectionFree is not null))
        {
            if (Math.Abs(gains[i] - losses[i]) > 1e-9 * Math.Max(Math.Abs(gains[i]), Math.Abs(losses[i])))
                return (compartment, $"without infection {compartment.Name} gains {Wording.Number(gains[i])} a day "
                    + $"and loses {Wording.Number(losses[i])}");
        }
        return null;
    }

    /// <summary>
    /// Whether the declared formulas stay steady when these parameters change, so that they can stand for the state.
    /// </summary>
    public static bool FormulasHold(Model model, IEnumerable<string> changing) =>
        changing.Select(name => model.Scaled(name, 1.001)).Prepend(model)
            .All(changed => Imbalance(changed, Declared(changed)) is null);
}
