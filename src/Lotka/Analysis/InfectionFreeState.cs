using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>The state with no infection, checked to be an equilibrium of the model's flows.</summary>
internal static class InfectionFreeState
{
    /// <summary>The state as the model's file gives it, steady or not.</summary>
    /// <exception cref="InputException">A size is impossible.</exception>
    public static double[] Declared(Model model) =>
    [
        .. model.States.Zip(new ModelGraph(new Graph(), model).InfectionFree(), (compartment, size) => size.Value >= 0 && double.IsFinite(size.Value)
            ? size.Value
            : throw compartment.Place.Error($"without infection {compartment.Name} would be {Wording.Exact(size.Value)}. Check its formula and the parameters in it.")),
    ];

    /// <exception cref="InputException">The declared state is impossible, or the flows move away from it.</exception>
    public static double[] Of(Model model)
    {
        var formulas = new ModelGraph(new Graph(), model);
        double[] state = Declared(model);
        Node[] rates = formulas.Rates(Array.ConvertAll(state, formulas.Graph.Constant));
        foreach (var (flow, rate) in model.Flows.Zip(rates))
        {
            if (!double.IsFinite(rate.Value))
                throw flow.Place.Error("this flow's rate is undefined when there is no infection. Check for a division by zero.");
        }
        foreach (var compartment in model.States)
        {
            double Total(Func<Flow, Reference?> end) => model.Flows.Zip(rates).Where(pair => end(pair.First)?.Name == compartment.Name).Sum(pair => pair.Second.Value);
            double gain = Total(flow => flow.To), loss = Total(flow => flow.From);
            if (Math.Abs(gain - loss) > 1e-9 * Math.Max(Math.Abs(gain), Math.Abs(loss)))
            {
                throw compartment.Place.Error(
                    $"without infection {compartment.Name} gains {Wording.Number(gain)} a day and loses {Wording.Number(loss)}, so the state on this line is not steady. "
                    + $"Give {compartment.Name} the size at which they balance, or add the missing birth or death.");
            }
        }
        return state;
    }
}
