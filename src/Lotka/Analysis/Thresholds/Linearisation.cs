using Lotka.Compilation;
using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>
/// How a little infection x changes near an infection-free state: x′ = (F − V)·x. F holds new infections of hosts and V
/// everything else. Only compartments on a path from a new infection to the next are kept: the others would add
/// eigenvalues to F − V that are not roots of the Euler–Lotka equation. In V, a delay goes at its steady rate.
/// </summary>
internal sealed class Linearisation
{
    private readonly Graph graph;

    /// <param name="weight">A factor for each flow, as when only some are left to infect.</param>
    public Linearisation(ModelGraph formulas, IReadOnlyList<Node> infectionFree, Func<Flow, Node>? weight = null)
        : this(formulas, Array.ConvertAll(FlowSlopes(formulas, infectionFree), term =>
            weight is null ? term : term with { Slope = weight(term.Flow) * term.Slope }))
    {
    }

    private Linearisation(ModelGraph formulas, FlowSlope[] terms)
    {
        var model = formulas.Model;
        graph = formulas.Graph;
        int size = model.States.Count;
        Node[][] Zeros() => [.. model.States.Select(_ => Enumerable.Repeat(graph.Zero, size).ToArray())];
        Node[][] f = Zeros(), v = Zeros(), hops = Zeros();
        bool IsEmpty(int index) => model.States[index].InfectionFree is null;
        foreach (var (flow, column, slope) in terms)
        {
            int? from = model.IndexOf(flow.From), to = model.IndexOf(flow.To);
            if (from is not null)
                v[from.Value][column] += slope;
            if (to is not { } row)
                continue;
            if (IsEmpty(row) && IsEmpty(column) && slope.Value < 0)
                Backward ??= flow;
            if (flow.IsInfection)
                f[row][column] += slope;
            else
                v[row][column] -= slope;
            if (!flow.IsInfection && (from is null || !IsEmpty(from.Value)))
                hops[row][column] += slope;
        }

        int[] empty = [.. Enumerable.Range(0, size).Where(IsEmpty)];
        var infected = Reachable(empty, i => empty.Any(j => !f[i][j].IsZero), (from, to) => !v[to][from].IsZero);
        States = Reachable(infected, j => infected.Any(i => !f[i][j].IsZero), (from, to) => !v[from][to].IsZero);
        Node[][] Kept(Node[][] matrix) =>
            NodeMatrix.Of(States.Length, States.Length, (i, j) => matrix[States[i]][States[j]]);
        (F, V, Hops) = (Kept(f), Kept(v), Kept(hops));
        Entries = [.. Enumerable.Range(0, States.Length).Where(i => F[i].Any(entry => !entry.IsZero))];
        ExitRates = [.. v.Select((row, index) => row[index])];

        int? Place(int? state) => Array.BinarySearch(States, state ?? -1) is >= 0 and var place ? place : null;
        Delays = [.. formulas.Delays.Where(delay => Place(delay.From) is not null)
            .Select(delay => delay with { From = Place(delay.From)!.Value, To = Place(delay.To) })];
        Terms = [.. terms.Where(term => Place(term.Column) is not null)
            .Select(term => term with { Column = Place(term.Column)!.Value })];
    }

    /// <summary>
    /// The compartments that are kept, by their place in the model. Empty when infection cannot spread.
    /// </summary>
    public int[] States { get; }

    /// <summary>The rows that new infections enter.</summary>
    public int[] Entries { get; }

    public Node[][] F { get; }

    public Node[][] V { get; }

    /// <summary>The part of −V that infects vectors.</summary>
    public Node[][] Hops { get; }

    /// <summary>
    /// The delays among the kept compartments, whose ends are here rows of V. One that leads to no kept compartment
    /// has no target.
    /// </summary>
    public Delay[] Delays { get; }

    /// <summary>What F and V are made of: each flow's rate per unit of each kept compartment that drives it.</summary>
    public FlowSlope[] Terms { get; }

    /// <summary>The rate at which individuals leave each of the model's compartments, kept or not.</summary>
    public Node[] ExitRates { get; }

    /// <summary>
    /// A flow into an empty compartment that is known to run backward, which leaves F and V without meaning.
    /// </summary>
    public Flow? Backward { get; }

    /// <summary>At the infection-free state as the model declares it.</summary>
    public static Linearisation Of(ModelGraph formulas) => new(formulas, formulas.InfectionFree());

    /// <summary>In numbers, at the model's own parameter values and its true infection-free state.</summary>
    public static Linearisation Of(Model model)
    {
        var formulas = new ModelGraph(new Graph(), model);
        var (graph, free) = (formulas.Graph, InfectionFreeState.Of(model));
        if (model.IsDiscrete)
            return new(formulas, Array.ConvertAll(free, graph.Constant));
        Node[] state = graph.Inputs(Dependence.State, free.Length);
        List<FlowSlope> terms = [];
        new NumericSlopes(state, formulas.Rates(state))
            .At(free, (flow, column, slope) => terms.Add(new(model.Flows[flow], column, graph.Constant(slope))));
        return new(formulas, terms.ToArray());
    }

    /// <summary>V with another flow per individual out of each delay, in place of its steady rate.</summary>
    public Node[][] WithDelaysAt(Func<Delay, Node> rate)
    {
        Node[][] v = Array.ConvertAll(V, row => row.ToArray());
        foreach (var delay in Delays)
        {
            v[delay.From][delay.From] = V[delay.From][delay.From] - delay.SteadyRate + rate(delay);
            if (delay.To is { } to)
                v[to][delay.From] = V[to][delay.From] + delay.SteadyRate - rate(delay);
        }
        return v;
    }

    /// <summary>V + λ, with the delays as they are while infection grows at λ.</summary>
    public Node[][] Leaving(Node lambda) =>
        [.. (lambda.IsZero ? V : WithDelaysAt(delay => delay.RateAt(lambda)))
            .Select((row, i) => row.Select((entry, j) => i == j ? entry + lambda : entry).ToArray())];

    /// <summary>
    /// The days, discounted at λ, spent in each compartment (a row) after one unit enters each entry (a column).
    /// </summary>
    public Node[][] Stays(Node lambda) =>
        NodeMatrix.Solve(Leaving(lambda), NodeMatrix.Of(States.Length, Entries.Length,
            (row, entry) => graph.Constant(row == Entries[entry] ? 1 : 0)));

    /// <summary>F·(V + λ)⁻¹, among the entries.</summary>
    public Node[][] Offspring(Node lambda) => NodeMatrix.Times([.. Entries.Select(row => F[row])], Stays(lambda));

    public Node R0() => States.Length == 0 ? graph.Zero : NodeMatrix.SpectralRadius(Offspring(graph.Zero));

    // In discrete time one whole individual is introduced: a chain-binomial step is far from linear even at one case.
    public static FlowSlope[] FlowSlopes(ModelGraph formulas, IReadOnlyList<Node> infectionFree)
    {
        var (graph, flows) = (formulas.Graph, formulas.Model.Flows);
        if (formulas.Model.IsDiscrete)
        {
            Node[] without = formulas.Rates(infectionFree), scales = formulas.Scales();
            return
            [
                .. scales.SelectMany((scale, column) => formulas
                    .Rates([.. infectionFree.Select((size, index) => index == column ? size + 1 / scale : size)])
                    .Select((rate, flow) => new FlowSlope(flows[flow], column, (rate - without[flow]) * scale)))
                    .Where(term => !term.Slope.IsZero),
            ];
        }
        Node[] state = graph.Inputs(Dependence.State, infectionFree.Count);
        var columns = state.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        FlowSlope[] general = [.. flows.Zip(formulas.Rates(state))
            .SelectMany(pair => Derivatives.Sparse(pair.Second, columns)
                .Select(term => new FlowSlope(pair.First, term.Input, term.Slope)))];
        Node[] slopes = graph.Substitute(Array.ConvertAll(general, term => term.Slope), state.Zip(infectionFree));
        return [.. general.Zip(slopes, (term, slope) => term with { Slope = slope }).Where(term => !term.Slope.IsZero)];
    }

    private static int[] Reachable(int[] among, Func<int, bool> isSource, Func<int, int, bool> leads)
    {
        HashSet<int> found = [.. among.Where(isSource)];
        var pending = new Queue<int>(found);
        while (pending.TryDequeue(out int next))
        {
            foreach (int other in among.Where(other => leads(next, other) && found.Add(other)))
                pending.Enqueue(other);
        }
        return Array.FindAll(among, found.Contains);
    }
}

/// <summary>A flow's rate per unit of one compartment, when infection is rare.</summary>
internal sealed record FlowSlope(Flow Flow, int Column, Node Slope);
