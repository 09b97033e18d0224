using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>
/// A model's flows read as a branching process: each infected individual moves on, dies, infects and is reported on
/// its own, at the rates of the moment. Its types are the infected compartments that can lead to a report, and then
/// the reports themselves.
/// </summary>
internal sealed class Branching
{
    // The cost grows with the square of the types. With more than this, a family such as E[k] is one type.
    private const int MostTypes = 8;

    // The step times a type's rate of leaving. Euler's step is unstable beyond 2.
    private const double LongestStride = 1.5;

    private readonly Model model;
    private readonly Node[] scales;
    private readonly Dictionary<int, int> typeOf;

    /// <param name="scales">The individuals in a unit of each compartment.</param>
    public Branching(ModelGraph formulas, Node[] scales)
    {
        (model, this.scales) = (formulas.Model, scales);
        FlowSlope[] terms = Array.FindAll(Linearisation.FlowSlopes(formulas, formulas.InfectionFree()),
            term => model.States[term.Column].InfectionFree is null);
        SortedSet<int> infected = [];
        for (int known = -1; known < infected.Count;)
        {
            known = infected.Count;
            infected.UnionWith([.. terms
                .Where(term => term.Flow.IsReported || infected.Contains(model.IndexOf(term.Flow.To) ?? -1))
                .Select(term => term.Column)]);
        }
        Types = [.. infected.Select(state => (Index: state, model.States[state].Name))
            .GroupBy(state => infected.Count > MostTypes ? state.Name.Split('[')[0] : state.Name, state => state.Index)
            .Select(type => type.ToArray())];
        typeOf = Types.SelectMany((type, index) => type.Select(state => (state, index))).ToDictionary();
    }

    /// <summary>The compartments of each type.</summary>
    public int[][] Types { get; }

    /// <summary>The place of the reports, after the types.</summary>
    public int Reports => Types.Length;

    /// <summary>Null for a compartment that is of no type.</summary>
    public int? TypeOf(int? state) => typeOf.TryGetValue(state ?? -1, out int type) ? type : null;

    /// <summary>The expected individuals of each type.</summary>
    public Node[] Sizes(Node[] state) =>
        Array.ConvertAll(Types, type => state[0].Graph.Sum(type.Select(own => scales[own] * state[own])));

    /// <summary>
    /// Carries G, the covariance less its Poisson part, through a step: G′ = A·G + G·Aᵀ + B, where A holds the rates
    /// per individual. Moves and deaths keep Poisson numbers Poisson, so B has only the events that leave two
    /// individuals where there was one.
    /// </summary>
    public Node[][] Step(Node[][] excess, ModelGraph formulas, Node[] state, Node length)
    {
        var (graph, size, sizes) = (formulas.Graph, Reports + 1, Sizes(state));
        Node[][] Zeros() => NodeMatrix.Of(size, size, (_, _) => graph.Zero);
        Node[][] drift = Zeros(), pairs = Zeros();
        foreach (var (flow, column, slope) in Events(formulas, state))
        {
            int parent = typeOf[column];
            bool moves = model.IndexOf(flow.From) == column;
            var rate = moves ? slope
                : slope * (scales[model.IndexOfState((flow.From ?? flow.To)!.Name)] / scales[column]);
            if (Types[parent].Length > 1)
                rate *= scales[column] * state[column] * (1 / (sizes[parent] + ChanceFilter.Tiny));
            List<int> after =
                [.. new[] { TypeOf(model.IndexOf(flow.To)), flow.IsReported ? Reports : null }.OfType<int>()];
            after.ForEach(type => drift[type][parent] += rate);
            if (moves)
                drift[parent][parent] -= rate;
            else
                after.Add(parent);
            for (int first = 0; first < after.Count; first++)
            {
                foreach (int second in after.Where((_, other) => other != first))
                    pairs[after[first]][second] += rate * sizes[parent];
            }
        }

        // As a map, (1 + hA)·G·(1 + hA)ᵀ, the step is itself a branching process, with the same mean stays and R0.
        // A type that is left too fast for that to be stable has all its rates slowed alike, which keeps R0.
        Node[] steps = [.. drift.Select((row, j) => length.Min(LongestStride / (-row[j]).Max(graph.Constant(1e-9))))];
        Node[][] map = NodeMatrix.Of(size, size, (i, j) => steps[j] * drift[i][j] + (i == j ? 1 : 0));
        Node[][] half = NodeMatrix.Times(map, excess);
        return Symmetric(size, (i, j) => NodeMatrix.Dot(half[i], map[j]) + length * pairs[i][j]);
    }

    /// <param name="entry">Asked once for each place on or above the diagonal.</param>
    public static Node[][] Symmetric(int size, Func<int, int, Node> entry)
    {
        var matrix = new Node[size][];
        for (int i = 0; i < size; i++)
            matrix[i] = [.. Enumerable.Range(0, size).Select(j => j < i ? matrix[j][i] : entry(i, j))];
        return matrix;
    }

    // A flow out of a type is the move of its members. Any other is caused by the types that drive it.
    private IEnumerable<FlowSlope> Events(ModelGraph formulas, Node[] state)
    {
        HashSet<(Flow, int)> causes = [.. Linearisation
            .FlowSlopes(formulas, [.. state.Select((size, own) => typeOf.ContainsKey(own) ? size.Graph.Zero : size)])
            .Select(term => (term.Flow, term.Column))];
        return Linearisation.FlowSlopes(formulas, state).Where(term => typeOf.ContainsKey(term.Column)
            && (model.IndexOf(term.Flow.From) is { } from && typeOf.ContainsKey(from)
                ? from == term.Column
                : causes.Contains((term.Flow, term.Column))));
    }
}
