using Lotka.Models;

namespace Lotka.Compilation;

/// <summary>
/// How fast each compartment changes, the reported cases a day, and the rate of entering each delay's compartment.
/// </summary>
internal sealed record Slopes(Node[] States, Node Reported, Node[] Entering)
{
    /// <summary>The compartments' slopes, then the reported cases.</summary>
    public Node[] All => [.. States, Reported];
}

/// <summary>
/// A model's formulas as nodes. A parameter is a constant, and the time is 0, unless they are given nodes.
/// </summary>
internal sealed class ModelGraph
{
    private readonly Dictionary<string, Node> parameters;
    private readonly Changes changes;

    public ModelGraph(Graph graph, Model model)
        : this(graph, model,
            model.Parameters.ToDictionary(parameter => parameter.Name, parameter => graph.Constant(parameter.Value)),
            graph.Zero, new Changes([], null))
    {
    }

    private ModelGraph(Graph graph, Model model, Dictionary<string, Node> parameters, Node time, Changes changes) =>
        (Graph, Model, this.parameters, Time, this.changes) = (graph, model, parameters, time, changes);

    public Graph Graph { get; }

    public Model Model { get; }

    public Node Time { get; }

    /// <exception cref="InputException">
    /// A delay is not above zero, or another way out of its compartment is not at a fixed rate per individual.
    /// </exception>
    public IReadOnlyList<Delay> Delays =>
        field ??= [.. Model.Flows.Index().Where(entry => entry.Item.IsDelay).Select(entry => DelayOf(entry.Index))];

    public Node this[string parameter] => parameters[parameter];

    public ModelGraph With(string parameter, Node value) => With([(parameter, value)]);

    public ModelGraph With(IEnumerable<(string Parameter, Node Value)> values)
    {
        var changed = new Dictionary<string, Node>(parameters);
        foreach (var (parameter, value) in values)
            changed[parameter] = value;
        return new(Graph, Model, changed, Time, changes);
    }

    public ModelGraph At(Node time) => new(Graph, Model, parameters, time, changes);

    /// <summary>Multiplies a parameter, or a named formula.</summary>
    public ModelGraph Scaled(string name, Node factor) => parameters.TryGetValue(name, out var value)
        ? With(name, value * factor)
        : new(Graph, Model, parameters, Time, changes with { Factors = [.. changes.Factors, (name, factor)] });

    /// <summary>
    /// Births are often written with the death rate, as in mu * m * N, yet what kills mosquitoes does not breed them.
    /// So in the births of vectors, each name that their deaths use too keeps its value in <paramref name="baseline"/>.
    /// </summary>
    public ModelGraph RecruitingAs(ModelGraph baseline) =>
        baseline == this ? this : new(Graph, Model, parameters, Time, changes with { Baseline = baseline });

    /// <summary>The values of formulas at a state. A formula of parameters alone needs none.</summary>
    public Node[] Evaluate(IEnumerable<Expression> formulas, IReadOnlyList<Node>? state = null)
    {
        var scope = Scope(state ?? [.. Model.States.Select(_ => Graph.Zero)]);
        return [.. formulas.Select(formula => Lower(formula, scope))];
    }

    /// <summary>The state that the model's file declares to be free of infection.</summary>
    public Node[] InfectionFree() => Evaluate(Model.States.Select(state => state.InfectionFree ?? new Literal(0)));

    /// <summary>For each compartment, the individuals that one unit stands for.</summary>
    public Node[] Scales() => Evaluate(Model.States.Select(state =>
        Model.Populations.First(population => population.Name == state.Population).Scale ?? new Literal(1)));

    public Node[] Outputs(IReadOnlyList<Node> state) => Evaluate(Model.OutputFormulas, state);

    /// <summary>The state after some lines have changed it, one after another.</summary>
    /// <param name="known">Values for names that only these lines have.</param>
    public Node[] Changed(IReadOnlyList<Node> before, IEnumerable<Definition> lines,
        params (string Name, Node Value)[] known)
    {
        Node[] state = [.. before];
        foreach (var line in lines)
        {
            var scope = Scope(state);
            Array.ForEach(known, pair => scope.TryAdd(pair.Name, pair.Value));
            state[Model.IndexOfState(line.Name)] = Lower(line.Value, scope);
        }
        return state;
    }

    /// <summary>The rate of each of the model's flows.</summary>
    /// <param name="delayed">
    /// The rate of each delay's flow. Without it, each goes at its <see cref="Delay.SteadyRate"/>: that model has the
    /// same equilibria and the same R0, but not the same course.
    /// </param>
    public Node[] Rates(IReadOnlyList<Node> state, IReadOnlyList<Node>? delayed = null)
    {
        Node[] rates = Evaluate(Model.Flows.Select(flow => flow.Rate), state);
        if (changes.Baseline is { } baseline)
            HoldRecruitment(rates, state, baseline);
        foreach (var (index, delay) in Delays.Index())
            rates[delay.Flow] = delayed?[index] ?? delay.SteadyRate * state[delay.From];
        return rates;
    }

    public Slopes Slopes(IReadOnlyList<Node> state, IReadOnlyList<Node>? delayed = null)
    {
        // Terms are collected over stand-ins, so that the formulas that make up the state are not multiplied out.
        Node[] standIns = Graph.Inputs(Dependence.State, state.Count),
            waits = Graph.Inputs(Dependence.State, delayed?.Count ?? 0), scales = Scales();
        Node[] sums = [.. Enumerable.Repeat(Graph.Zero, state.Count + 1 + Delays.Count)];
        foreach (var (flow, rate) in Model.Flows.Zip(Rates(standIns, delayed is null ? null : waits)))
        {
            int? from = Model.IndexOf(flow.From), to = Model.IndexOf(flow.To);
            if (from is not null)
                sums[from.Value] -= rate;
            if (to is not null)
                sums[to.Value] += rate;
            if (flow.IsReported)
                sums[state.Count] += scales[(from ?? to)!.Value] * rate;
            foreach (var (index, _) in Delays.Index().Where(entry => entry.Item.From == to))
                sums[state.Count + 1 + index] += rate;
        }
        Node[] slopes = Graph.Substitute(LikeTerms.Collect(sums), standIns.Zip(state).Concat(waits.Zip(delayed ?? [])));
        return new Slopes(slopes[..state.Count], slopes[state.Count], slopes[(state.Count + 1)..]);
    }

    private void HoldRecruitment(Node[] rates, IReadOnlyList<Node> state, ModelGraph baseline)
    {
        string? transmission = Model.WithRole(ParameterRole.Transmission)?.Name;
        string PopulationEntered(Flow flow) => Model.StateOf(flow.To!).Population;
        HashSet<string> hosts = [.. Model.Flows.Where(flow => flow.IsInfection).Select(PopulationEntered)];
        foreach (var (index, birth) in Model.Flows.Index().Where(entry => entry.Item is { From: null, To: { } born }
            && Model.StateOf(born).InfectionFree is not null && !hosts.Contains(PopulationEntered(entry.Item))))
        {
            // Either formula may reach the shared name through a `let`.
            Expression[] deaths = [.. Model.Flows.Where(flow => flow.To is null && flow.From?.Name == birth.To!.Name)
                .Select(flow => flow.Rate)];
            var (underDeaths, before) = (Model.NamesUnder(deaths), baseline.Scope(state));
            var held = deaths.Append(birth.Rate)
                .SelectMany(formula => formula.References()).DistinctBy(used => used.Name).Where(used =>
                    underDeaths.Contains(used.Name) && !Model.NamesUnder([used]).Contains(transmission ?? ""));
            rates[index] =
                Lower(birth.Rate, Scope(state, held.ToDictionary(used => used.Name, used => before[used.Name])));
        }
    }

    // Survival through a wait is known in advance only if nothing else changes the rate of leaving it.
    private Delay DelayOf(int index)
    {
        var flow = Model.Flows[index];
        int from = Model.IndexOfState(flow.From!.Name);
        Node[] state = Graph.Inputs(Dependence.State, Model.States.Count);
        Flow[] others = [.. Model.Flows.Where(other => !other.IsDelay && other.From?.Name == flow.From.Name)];
        var loss = Graph.Zero;
        foreach (var (other, rate) in others.Zip(At(Graph.Input(Dependence.State))
            .Evaluate(others.Select(other => other.Rate), state)))
        {
            Node[] gradient = Derivatives.Gradient(rate, state);
            if (gradient[from].Dependence.HasFlag(Dependence.State)
                || gradient.Where((_, of) => of != from).Any(slope => !slope.IsZero)
                || !Graph.Substitute([rate], [(state[from], Graph.Zero)])[0].IsZero)
                throw other.Place.Error($"{flow.From.Name} holds a delay, so each other way out of it needs a fixed "
                    + $"rate per individual, as in: {flow.From.Name} -> : mu each");
            loss += gradient[from];
        }
        var days = Evaluate([flow.Rate])[0];
        return days.Value is <= 0 or double.PositiveInfinity
            ? throw flow.Place.Error($"this delay is {Wording.Exact(days.Value)} days. "
                + $"Give a length above zero; for no delay, use a model without {flow.From.Name}.")
            : new Delay(index, from, Model.IndexOf(flow.To), days, loss);
    }

    private Dictionary<string, Node> Scope(IReadOnlyList<Node> state, Dictionary<string, Node>? held = null)
    {
        var scope = new Dictionary<string, Node>(parameters);
        for (int index = 0; index < state.Count; index++)
            scope[Model.States[index].Name] = state[index];
        scope.TryAdd(Model.Time, Time);
        scope.TryAdd(Model.Pi, Graph.Constant(Math.PI));
        foreach (var (name, value) in held ?? [])
            scope[name] = value;
        foreach (var definition in Model.Definitions.Where(definition => held?.ContainsKey(definition.Name) != true))
        {
            scope[definition.Name] = changes.Factors.Where(change => change.Name == definition.Name)
                .Aggregate(Lower(definition.Value, scope), (value, change) => value * change.Factor);
        }
        return scope;
    }

    private Node Lower(Expression expression, Dictionary<string, Node> scope)
    {
        if (expression is not Operation operation)
            return expression is Reference reference
                ? scope[reference.Name]
                : Graph.Constant(((Literal)expression).Value);
        Node x = Lower(operation.Operands[0], scope),
            y = operation.Operands.Count > 1 ? Lower(operation.Operands[1], scope) : x;
        return operation.Operator switch
        {
            Operator.Add => x + y,
            Operator.Subtract => x - y,
            Operator.Multiply => x * y,
            Operator.Divide => x / y,
            Operator.Power => x.Power(y),
            Operator.Negate => -x,
            Operator.Exp => x.Exp(),
            Operator.Log => x.Log(),
            Operator.Sqrt => x.Sqrt(),
            Operator.Sin => x.Sin(),
            Operator.Cos => x.Cos(),
            Operator.Abs => x.Max(-x),
            Operator.Min => x.Min(y),
            Operator.Max => x.Max(y),
            _ => Node.IfLess(x, y, Lower(operation.Operands[2], scope), Lower(operation.Operands[3], scope)),
        };
    }

    private sealed record Changes((string Name, Node Factor)[] Factors, ModelGraph? Baseline);
}
