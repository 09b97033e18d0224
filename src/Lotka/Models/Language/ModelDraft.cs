namespace Lotka.Models.Language;

/// <summary>
/// A model while its statements are read. A model that extends another may declare again what that one did,
/// and so changes it.
/// </summary>
internal sealed class ModelDraft
{
    public const int MostStates = 2000, MostParameters = 300_000;

    // What the model being read has itself declared, and how many flows it inherited.
    private readonly Dictionary<string, Place> own = [];
    private readonly HashSet<(string?, string?)> replacedFlows = [];
    private int inheritedFlows;

    public OrderedDictionary<string, Parameter> Parameters { get; } = [];

    public OrderedDictionary<string, Population> Populations { get; } = [];

    public OrderedDictionary<string, State> States { get; } = [];

    public OrderedDictionary<string, Definition> Lets { get; } = [];

    public List<string> Outputs { get; } = [];

    public List<Flow> Flows { get; } = [];

    public List<Definition> Start { get; } = [];

    public List<Definition> Initial { get; } = [];

    public List<TimedEvent> Events { get; } = [];

    public OrderedDictionary<string, InterventionRule> Interventions { get; } = [];

    public bool IsDiscrete { get; set; }

    public bool StartsBalanced { get; set; }

    public string? Source { get; set; }

    public bool Declares(string name) =>
        Parameters.ContainsKey(name) || Populations.ContainsKey(name) || States.ContainsKey(name)
        || Lets.ContainsKey(name);

    /// <summary>Ends one model of a chain, and starts the one that extends it.</summary>
    public void NextModel()
    {
        var kept = Flows.Where((flow, index) =>
            index >= inheritedFlows || !replacedFlows.Contains((flow.From?.Name, flow.To?.Name))).ToList();
        Flows.Clear();
        Flows.AddRange(kept);
        inheritedFlows = Flows.Count;
        replacedFlows.Clear();
        own.Clear();
    }

    /// <summary>True the first time that the model being read has a statement of this kind.</summary>
    public bool IsFirst(string keyword, Place place) => own.TryAdd($"{keyword} ", place);

    /// <summary>
    /// A parameter and a <c>let</c> may take each other's place, so that a fixed rate can become a formula.
    /// </summary>
    public void Add(Parameter parameter)
    {
        Declare(parameter.Name, parameter.Place, Parameters.ContainsKey(parameter.Name) || Lets.Remove(parameter.Name));
        Parameters[parameter.Name] = parameter;
        if (Parameters.Count > MostParameters)
            throw parameter.Place.Error($"the model has over {Wording.Count(MostParameters)} parameters. "
                + "Use smaller indices.");
    }

    public void Add(Definition let)
    {
        Declare(let.Name, let.Place, Lets.ContainsKey(let.Name) || Parameters.Remove(let.Name));
        Lets[let.Name] = let;
    }

    /// <summary>A population may be named on several lines, which add to it.</summary>
    public void Add(Population population)
    {
        if (!Populations.TryGetValue(population.Name, out var known))
            Declare(population.Name, population.Place, replaces: false);
        Populations[population.Name] = population with { Scale = population.Scale ?? known?.Scale };
    }

    public void Add(State state)
    {
        Declare(state.Name, state.Place, States.GetValueOrDefault(state.Name)?.Population == state.Population);

        // It goes to the end of its population, so that a line which names old compartments again also orders them.
        States.Remove(state.Name);
        int place = States.Count;
        while (place > 0 && States.GetAt(place - 1).Value.Population != state.Population)
            place--;
        States.Insert(place > 0 ? place : Populations.IndexOf(state.Population) == 0 ? 0 : States.Count,
            state.Name, state);
        if (States.Count > MostStates)
            throw state.Place.Error($"the model has over {Wording.Count(MostStates)} compartments. "
                + "Use smaller indices.");
    }

    /// <summary>
    /// A flow takes the place of any inherited ones between the same compartments, unless it
    /// <paramref name="adds"/> to them.
    /// </summary>
    public void Add(Flow flow, bool adds)
    {
        Flows.Add(flow);
        if (!adds)
            replacedFlows.Add((flow.From?.Name, flow.To?.Name));
    }

    public void Remove(Reference? from, Reference? to, Place place)
    {
        if (!Flows.Take(inheritedFlows).Any(flow => flow.From?.Name == from?.Name && flow.To?.Name == to?.Name))
            throw place.Error($"the model that this one extends has no flow {from?.Name} -> {to?.Name}. "
                + $"Check it with {Advice.Operation("models")}.");
        replacedFlows.Add((from?.Name, to?.Name));
    }

    private void Declare(string name, Place place, bool replaces)
    {
        if (!own.TryAdd(name, place))
        {
            throw place.Error(own[name] == place
                ? $"{name} is declared once for each value of an index on this line. "
                    + "Give it that subscript, or sum over the index."
                : $"{name} is already declared on line {own[name].Line}. Rename one of them.");
        }
        if (!replaces && Declares(name))
            throw place.Error($"{name} already means something else in the model that this one extends. "
                + "Choose another name.");
    }
}
