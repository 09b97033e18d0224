using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>
/// How a little infection x changes near an infection-free state: x′ = (F − V)·x. F holds new infections of hosts and V
/// everything else. Only compartments on a path from a new infection to the next are kept: the others would add
/// eigenvalues to F − V that are not roots of the Euler–Lotka equation.
/// </summary>
internal sealed class Linearisation
{
    public Linearisation(ModelGraph formulas, IReadOnlyList<Node> infectionFree)
    {
        var (graph, model) = (formulas.Graph, formulas.Model);
        Node[] state = graph.Inputs(Dependence.State, model.States.Count);
        Node[] derivatives = graph.Substitute([.. formulas.Rates(state).SelectMany(rate => Derivatives.Gradient(rate, state))], state.Zip(infectionFree));

        Node[][] Zeros() => NodeMatrix.Of(state.Length, state.Length, (_, _) => graph.Zero);
        Node[][] f = Zeros(), v = Zeros(), hops = Zeros();
        bool IsEmpty(int index) => model.States[index].InfectionFree is null;
        foreach (var (flow, gradient) in model.Flows.Zip(derivatives.Chunk(state.Length)))
        {
            void Add(Node[][] matrix, Reference? compartment, double sign)
            {
                if (compartment is not null && model.IndexOfState(compartment.Name) is var row)
                    matrix[row] = [.. matrix[row].Zip(gradient, (sum, term) => sum + sign * term)];
            }

            if (flow.To is not null && IsEmpty(model.IndexOfState(flow.To.Name)) && gradient.Where((_, index) => IsEmpty(index)).Any(slope => slope.Value < 0))
                Backward ??= flow;
            Add(v, flow.From, 1);
            Add(flow.IsInfection ? f : v, flow.To, flow.IsInfection ? 1 : -1);
            if (!flow.IsInfection && (flow.From is null || !IsEmpty(model.IndexOfState(flow.From.Name))))
                Add(hops, flow.To, 1);
        }

        int[] empty = [.. Enumerable.Range(0, state.Length).Where(IsEmpty)];
        var infected = Reachable(empty, i => empty.Any(j => !f[i][j].IsZero), (from, to) => !v[to][from].IsZero);
        States = Reachable(infected, j => infected.Any(i => !f[i][j].IsZero), (from, to) => !v[from][to].IsZero);
        Node[][] Kept(Node[][] matrix) => NodeMatrix.Of(States.Length, States.Length, (i, j) => matrix[States[i]][States[j]]);
        (F, V, Hops) = (Kept(f), Kept(v), Kept(hops));
        Entries = [.. Enumerable.Range(0, States.Length).Where(i => F[i].Any(entry => !entry.IsZero))];
        ExitRates = [.. v.Select((row, index) => row[index])];
    }

    /// <summary>The compartments that are kept, by their place in the model. Empty when infection cannot spread.</summary>
    public int[] States { get; }

    /// <summary>The rows that new infections enter.</summary>
    public int[] Entries { get; }

    public Node[][] F { get; }

    public Node[][] V { get; }

    /// <summary>The part of −V that infects vectors.</summary>
    public Node[][] Hops { get; }

    /// <summary>The rate at which individuals leave each of the model's compartments, kept or not.</summary>
    public Node[] ExitRates { get; }

    /// <summary>A flow into an empty compartment that is known to run backward, which leaves F and V without meaning.</summary>
    public Flow? Backward { get; }

    public static Linearisation Of(ModelGraph formulas) => new(formulas, formulas.InfectionFree());

    /// <summary>The spectral radius of F·V⁻¹.</summary>
    public Node R0(Graph graph)
    {
        if (States.Length == 0)
            return graph.Zero;
        var seeds = NodeMatrix.Of(States.Length, Entries.Length, (row, entry) => graph.Constant(row == Entries[entry] ? 1 : 0));
        return NodeMatrix.SpectralRadius(NodeMatrix.Times([.. Entries.Select(row => F[row])], NodeMatrix.Solve(V, seeds)));
    }

    private static int[] Reachable(int[] among, Func<int, bool> isSource, Func<int, int, bool> leads)
    {
        List<int> found = [.. among.Where(isSource)];
        for (int next = 0; next < found.Count; next++)
            found.AddRange(among.Where(other => leads(found[next], other) && !found.Contains(other)).ToArray());
        return Array.FindAll(among, found.Contains);
    }
}
