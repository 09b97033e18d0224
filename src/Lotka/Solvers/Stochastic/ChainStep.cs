using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>Some of those at risk move, each with the same chance. An end is null outside the model.</summary>
/// <param name="AtRisk">Moves from one source share it, and each takes away those whom it moves.</param>
/// <param name="Chance">Null when all who are left move.</param>
internal sealed record RandomMove(Node? From, Node? To, bool IsReported, Output AtRisk, MoveChance? Chance);

/// <inheritdoc cref="BinomialRows.Draw"/>
internal sealed record MoveChance(Output Odds, Output LogMiss);

/// <summary>
/// A model's stochastic version in steps, as a stage. A compartment that is empty without infection holds
/// whole individuals, and every flow into or out of one is binomial. The other flows, such as the births and deaths
/// of susceptible mosquitoes, are taken at their means. A chance is rate × step, not 1 − exp(−rate × step): that keeps
/// each mean stay, and so R0, at any length of step.
/// </summary>
internal sealed class ChainStep
{
    // Births are Poisson, which is the binomial of very many with a tiny chance. Adding Rounder and taking it off
    // rounds a number.
    private const double Multitude = 1e15, Rounder = 1L << 52;

    private readonly Stage stage;
    private readonly Node length;
    private readonly Graph graph;
    private readonly Dictionary<int, DelaySlots> waits;

    /// <param name="scales">For each compartment, the individuals in one unit.</param>
    /// <param name="steps">The length of each.</param>
    public ChainStep(Computation computation, Stage stage, ModelGraph formulas, Node length, Node[] scales,
        IReadOnlyList<double> steps)
    {
        (this.stage, this.length, graph) = (stage, length, computation.Graph);
        var model = formulas.Model;
        waits = formulas.Delays.ToDictionary(delay => delay.From,
            delay => new DelaySlots(computation, stage, delay, steps));
        Places = [.. model.States.Select((_, state) =>
            waits.GetValueOrDefault(state)?.Slots ?? [computation.Variable(graph.Zero)])];
        Node[] counts = Array.ConvertAll(Places, graph.Sum);
        Passage[] flows = [.. model.Flows.Zip(formulas.Rates([.. counts.Zip(scales, (count, scale) => count / scale)]),
            (flow, rate) => new Passage(model.IndexOf(flow.From), model.IndexOf(flow.To), flow.IsReported,
                scales[model.IndexOf(flow.From ?? flow.To)!.Value] * rate))];

        int[] whole = [.. Enumerable.Range(0, Places.Length).Where(state => model.States[state].InfectionFree is null)];
        bool IsRandom(Passage flow) =>
            flow.IsReported || whole.Contains(flow.From ?? -1) || whole.Contains(flow.To ?? -1);
        Drift([.. flows.Where(flow => !IsRandom(flow))]);
        foreach (var exits in flows.Where(flow => IsRandom(flow) && !flow.Rate.IsZero).GroupBy(flow => flow.From))
        {
            if (exits.Key is not { } from)
                Exits(null, graph.Constant(Multitude), exits.Select(flow => (flow, length * flow.Rate / Multitude)));
            else if (waits.TryGetValue(from, out var wait))
                Wait(wait, flows[wait.Delay.Flow],
                    [.. exits.Where(flow => !ReferenceEquals(flow, flows[wait.Delay.Flow]))]);
            else
                Exits(counts[from], whole.Contains(from) ? counts[from] : Floor(counts[from]),
                    exits.Select(flow => (flow, length * Each(flow))));
        }
        Infected =
            Reservoir(flows, whole) is { } reservoir ? graph.Sum(reservoir.Select(state => counts[state])) : null;
    }

    /// <summary>The variables that hold each compartment's individuals: one, or a delay's slots.</summary>
    public Node[][] Places { get; }

    /// <summary>What is to be drawn after the stage has run, in this order.</summary>
    public List<RandomMove> Moves { get; } = [];

    /// <summary>Once this count is zero, no case can ever follow. Null when infection can come from outside.</summary>
    public Node? Infected { get; }

    /// <summary>The data of the columns that this gave the stage.</summary>
    public double[] Row(int step) => [.. waits.Values.SelectMany(wait => wait.Row(step))];

    /// <summary>How a compartment's individuals are shared among its places at the start.</summary>
    public double[] FirstShares(int state) => waits.GetValueOrDefault(state)?.FirstShares() ?? [1];

    private Node Floor(Node count)
    {
        var nearest = count.Max(graph.Zero) + Rounder - Rounder;
        return Node.IfLess(count + 1e-6, nearest, nearest - 1, nearest).Max(graph.Zero);
    }

    // Where a rate is in proportion to its source, the chance is the same in every run, and is computed once.
    private Node Each(Passage flow)
    {
        Node[] places = Places[flow.From!.Value];
        var slope = Derivatives.Gradient(flow.Rate, [places[0]])[0];
        return !slope.Dependence.HasFlag(Dependence.State) && IsZeroWithout(flow, places)
            ? slope
            : flow.Rate / graph.Sum(places).Max(graph.One);
    }

    private bool IsZeroWithout(Passage flow, IEnumerable<Node> places) =>
        graph.Substitute([flow.Rate], places.Select(place => (place, graph.Zero)))[0].IsZero;

    private void Drift(Passage[] flows)
    {
        foreach (int state in flows.SelectMany(flow => new[] { flow.From, flow.To }).OfType<int>().Distinct())
        {
            var slope = graph.Sum(flows.Select(flow =>
                ((flow.To == state ? 1 : 0) - (flow.From == state ? 1 : 0)) * flow.Rate));
            stage.Set(Places[state][0], (Places[state][0] + length * slope).Max(graph.Zero));
        }
    }

    // A multinomial draw is a series of binomial ones, each among those whom the earlier ones left.
    private Output Exits(Node? from, Node atRisk, IEnumerable<(Passage Flow, Node Chance)> exits)
    {
        var (row, rest) = (stage.Output(atRisk), graph.One);
        foreach (var (flow, chance) in exits)
        {
            Add(from, flow, row, chance / rest);
            rest = (rest - chance).Max(graph.Constant(1e-12));
        }
        return row;
    }

    private void Add(Node? from, Passage flow, Output atRisk, Node? chance)
    {
        MoveChance Of(Node p) => new(stage.Output(p / (1 - p)),
            stage.Output(Node.IfLess(p, graph.Constant(1e-5), -p * (1 + p / 2), (1 - p).Log())));
        Moves.Add(new RandomMove(from, flow.To is { } to ? Places[to][0] : null, flow.IsReported, atRisk,
            chance is null ? null : Of(chance.Max(graph.Zero).Min(graph.Constant(1 - 1e-9)))));
    }

    // Here the time is fixed and not the mean stay, so losses go by the exponential.
    private void Wait(DelaySlots wait, Passage done, Passage[] losses)
    {
        var loss = graph.Sum(losses.Select(Each)).Max(graph.Constant(1e-9));
        var lost = (1 - (-loss * length).Exp()) / loss;
        foreach (var (age, slot) in wait.Slots.Index())
        {
            var atRisk = Exits(slot, slot, losses.Select(flow => (flow, lost * Each(flow))));
            bool isLast = age + 1 == wait.Slots.Length;
            Add(slot, done, atRisk, isLast ? null : wait.Due[age]);
            if (!isLast)
                Moves.Add(new RandomMove(slot, wait.Slots[age + 1], IsReported: false, atRisk, null));
        }
    }

    // The fewest compartments that, once they are all empty, stay so and give no report.
    private int[]? Reservoir(Passage[] flows, int[] states)
    {
        bool IsClosed(int[] set) => flows.Where(flow => flow.IsReported || set.Contains(flow.To ?? -1))
            .All(flow => IsZeroWithout(flow, set.SelectMany(state => Places[state])));
        if (!IsClosed(states))
            return null;
        while (states.Select(state => states.Except([state]).ToArray()).FirstOrDefault(IsClosed) is { } fewer)
            states = fewer;
        return states;
    }

    /// <param name="Rate">Individuals a day.</param>
    private sealed record Passage(int? From, int? To, bool IsReported, Node Rate);
}
