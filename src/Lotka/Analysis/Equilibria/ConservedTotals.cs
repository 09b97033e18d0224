using Lotka.Compilation;
using Lotka.Models;
using Lotka.Numerics;

namespace Lotka.Analysis;

/// <summary>
/// Sums of compartments that no flow changes. Each adds an eigenvalue of zero that says nothing about stability.
/// </summary>
internal static class ConservedTotals
{
    /// <summary>
    /// The Jacobian for disturbances that keep every total. Null when there are no such disturbances.
    /// </summary>
    public static Matrix? Removed(Model model, double[] equilibrium, Matrix jacobian)
    {
        // The first compartment of each total makes up for a change in any other.
        var totals = Of(model, equilibrium);
        var balancing = totals.SelectMany(total => total.Select(member => (member, total[0]))).ToDictionary();
        int[] free = [.. Enumerable.Range(0, jacobian.Size).Except(totals.Select(total => total[0]))];
        double Entry(int row, int column) =>
            jacobian[row, column] - (balancing.TryGetValue(column, out int first) ? jacobian[row, first] : 0);
        return free.Length == 0 ? null : Matrix.Of(free.Length, (row, column) => Entry(free[row], free[column]));
    }

    // Births and deaths must cancel at a state with no symmetry and no empty compartment.
    private static List<int[]> Of(Model model, double[] equilibrium)
    {
        var formulas = new ModelGraph(new Graph(), model);
        var largest = model.States.Zip(equilibrium).GroupBy(pair => pair.First.Population, pair => pair.Second)
            .ToDictionary(sizes => sizes.Key, sizes => sizes.Max() > 0 ? sizes.Max() : 1);
        Node[] state = [.. model.States.Select((compartment, i) => formulas.Graph.Constant(equilibrium[i]
            + largest[compartment.Population] * (2 + Math.Sin(i + 1)) / (30 * equilibrium.Length)))];
        (int From, int To, double Rate)[] flows = [.. model.Flows.Zip(formulas.Rates(state), (flow, rate) =>
            (model.IndexOf(flow.From) ?? -1, model.IndexOf(flow.To) ?? -1, rate.Value))];

        bool IsConserved(int[] members)
        {
            double[] gains = [.. flows
                .Where(flow => Math.Min(flow.From, flow.To) < 0 && members.Contains(Math.Max(flow.From, flow.To)))
                .Select(flow => flow.From < 0 ? flow.Rate : -flow.Rate)];
            return Math.Abs(gains.Sum()) <= 1e-12 * gains.Sum(Math.Abs);
        }

        // Births can tie together groups that nobody moves between, so what is left of each population is tried too.
        var groups = Connected(state.Length, flows).ToLookup(IsConserved);
        var rests = groups[false].SelectMany(members => members).GroupBy(member => model.States[member].Population);
        return [.. groups[true], .. rests.Select(members => members.ToArray()).Where(IsConserved)];
    }

    private static IEnumerable<int[]> Connected(int size, (int From, int To, double Rate)[] flows)
    {
        int[] group = [.. Enumerable.Range(0, size)];
        foreach (var (from, to, _) in flows.Where(flow => flow is { From: >= 0, To: >= 0, Rate: not 0 }))
            group.AsSpan().Replace(group[from], group[to]);
        return Enumerable.Range(0, size).GroupBy(member => group[member]).Select(members => members.ToArray());
    }
}
