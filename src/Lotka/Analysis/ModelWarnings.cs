using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>What is legal in a model but is more often a slip.</summary>
internal static class ModelWarnings
{
    public static IEnumerable<string> Of(Model model) => Slips(model).Select(slip => model
        .PlaceOfFault(slip.Compartment, parent => Slips(parent).Any(known => known.Compartment == slip.Compartment))
        .Error(slip.Complaint).Message);

    private static IEnumerable<(string Compartment, string Complaint)> Slips(Model model)
    {
        if (!model.HasInfectionFlow)
            return [];
        double[] declared = InfectionFreeState.Declared(model);
        return InfectionFreeState.Imbalance(model, declared) is var (compartment, complaint)
            ? [(compartment.Name, $"{complaint}, so the size on its `population` line is not its steady one.")]
            : Leaks(model, declared);
    }

    // Births and deaths that balance without infection should still balance when someone moves to another compartment.
    private static IEnumerable<(string, string)> Leaks(Model model, double[] declared)
    {
        var formulas = new ModelGraph(new Graph(), model);
        Node[] state = formulas.Graph.Inputs(Dependence.State, declared.Length), rates = formulas.Rates(state);
        foreach (var members in model.States.Index().GroupBy(entry => entry.Item.Population))
        {
            if (members.FirstOrDefault(entry => declared[entry.Index] > 0) is not { Item: not null } usual)
                continue;
            var growth = formulas.Graph.Sum(model.Flows.Zip(rates).Where(pair => !pair.First.IsDeath
                && (pair.First.From is null || pair.First.To is null)
                && model.StateOf((pair.First.From ?? pair.First.To)!).Population == members.Key)
                .Select(pair => pair.First.From is null ? pair.Second : -pair.Second));
            double[] slopes = new Formula(state, Derivatives.Gradient(growth, state)).Evaluate(declared);
            foreach (var (index, compartment) in members.Where(entry => entry.Item.InfectionFree is null))
            {
                double excess = slopes[usual.Index] - slopes[index];
                if (Math.Abs(excess) <= 1e-9 * Math.Abs(slopes[usual.Index]) + 1e-15)
                    continue;
                yield return (compartment.Name, excess > 0
                    ? $"{members.Key} are lost from {compartment.Name}, "
                        + $"each {Wording.Number(excess)} a day faster than from {usual.Item.Name}. "
                        + "If a flow lacks its target, add it; if these are deaths, mark that flow [death]."
                    : $"{members.Key} pile up in {compartment.Name}, which each leaves {Wording.Number(-excess)} a day "
                        + $"more slowly than {usual.Item.Name}. Is it missing from the line of deaths?");
            }
        }
    }
}
