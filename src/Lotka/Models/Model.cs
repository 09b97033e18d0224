using Lotka.Models.Language;

namespace Lotka.Models;

/// <summary>A transmission model: compartments, parameters and the flows between them, read from its text.</summary>
public sealed partial class Model
{
    /// <summary>In a <c>start</c> line, the cases a day over a series' first month and first year.</summary>
    internal const string FirstMonth = "first_month", FirstYear = "first_year";

    /// <summary>Names that every formula knows, unless the model declares its own.</summary>
    internal const string Time = "t", Pi = "pi";

    private readonly IReadOnlyList<ModelText> texts;
    private readonly ModelDraft draft;
    private readonly Action<ModelDraft>? edits;
    private readonly Dictionary<string, int> stateIndex;
    private readonly HashSet<string> usedByFlows;

    internal Model(IReadOnlyList<ModelText> texts, ModelDraft draft, Action<ModelDraft>? edits)
    {
        (this.texts, this.draft, this.edits) = (texts, draft, edits);
        edits?.Invoke(draft);
        (Parameters, States) = ([.. draft.Parameters.Values], [.. draft.States.Values]);
        Definitions = ModelChecks.Check(draft, texts[^1].File);
        stateIndex = States.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        usedByFlows = NamesUnder(Flows.Select(flow => flow.Rate).Concat(States.Select(state => state.InfectionFree))
            .Concat(Populations.Select(population => population.Scale)));
    }

    /// <summary>The name on the model's first line.</summary>
    public string Name => texts[^1].Name;

    /// <summary>One line on what the model is.</summary>
    public string Description => texts[^1].Description;

    /// <summary>
    /// Text that reads back as this model with no other file: that of any model that it extends, then its own.
    /// </summary>
    public string Text =>
        string.Concat(texts.Select((text, index) =>
            index + 1 < texts.Count && !text.Text.EndsWith("\n\n", StringComparison.Ordinal)
                ? text.Text.TrimEnd('\n') + "\n\n"
                : text.Text));

    /// <summary>Where the model was published, if its file says.</summary>
    internal string? Source => draft.Source;

    /// <summary>Whether time goes in whole steps. A flow is then the amount that moves in one.</summary>
    internal bool IsDiscrete => draft.IsDiscrete;

    internal bool UsesTime => usedByFlows.Contains(Time) && !draft.Declares(Time);

    internal IReadOnlyList<Parameter> Parameters { get; private set; }

    internal IReadOnlyList<State> States { get; }

    internal IReadOnlyList<Population> Populations => draft.Populations.Values;

    /// <summary>Named formulas, each of which uses only those before it.</summary>
    internal IReadOnlyList<Definition> Definitions { get; }

    /// <summary>The definitions that results show beside the compartments.</summary>
    internal IReadOnlyList<string> Outputs => draft.Outputs;

    internal IEnumerable<Expression> OutputFormulas => Outputs.Select(name => new Reference(name, States[0].Place));

    internal IReadOnlyList<Flow> Flows => draft.Flows;

    /// <summary>Changes, in order, that give a fit's first state.</summary>
    internal IReadOnlyList<Definition> Start => draft.Start;

    /// <summary>
    /// Whether <see cref="Start"/> changes a state that is in balance with the first cases, and not the
    /// infection-free one.
    /// </summary>
    internal bool StartsBalanced => draft.StartsBalanced || Start.Count == 0;

    /// <summary>Changes to the infection-free state, in order, that give a simulation's first state.</summary>
    internal IReadOnlyList<Definition> Initial => draft.Initial;

    internal IReadOnlyList<TimedEvent> Events => draft.Events;

    internal IReadOnlyList<InterventionRule> Interventions => draft.Interventions.Values;

    internal bool HasReportedFlow => Flows.Any(flow => flow.IsReported);

    internal bool HasInfectionFlow => Flows.Any(flow => flow.IsInfection);

    internal string TimeUnit => IsDiscrete ? "step" : "day";

    /// <summary>Opens a model of the catalogue by its name, or a model file by its path.</summary>
    /// <exception cref="InputException">There is no such model, or its text has a mistake.</exception>
    public static Model Load(string nameOrPath)
    {
        ArgumentNullException.ThrowIfNull(nameOrPath);
        return ModelParser.Build(ModelText.Load(nameOrPath), []);
    }

    internal static Model Parse(string text, string file) => ModelParser.Build(ModelText.Parse(text, file), []);

    internal Parameter? WithRole(ParameterRole role) => Parameters.FirstOrDefault(parameter => parameter.Role == role);

    /// <summary>Whether a parameter acts in the model itself, and not just in a start, an event or an output.</summary>
    internal bool FlowsUse(Parameter parameter) => usedByFlows.Contains(parameter.Name);

    /// <summary>Whether some formula has 1 minus this parameter, which then makes no sense above 1.</summary>
    internal bool IsShare(Parameter parameter) =>
        Flows.Select(flow => flow.Rate).Concat(Definitions.Select(definition => definition.Value))
            .SelectMany(formula => formula.Parts()).Any(part =>
                part is Operation { Operator: Operator.Subtract, Operands: [Literal(1), Reference taken] }
                && taken.Name == parameter.Name);

    /// <summary>Every name that the length of a delay depends on.</summary>
    internal HashSet<string> NamesInDelays() => NamesUnder(Flows.Where(flow => flow.IsDelay).Select(flow => flow.Rate));

    /// <summary>Every name that the formulas use, directly or through definitions.</summary>
    internal HashSet<string> NamesUnder(IEnumerable<Expression?> formulas)
    {
        static IEnumerable<string> Names(Expression? formula) =>
            formula?.References().Select(reference => reference.Name) ?? [];
        HashSet<string> names = [.. formulas.SelectMany(Names)];
        foreach (var definition in Definitions.Reverse().Where(definition => names.Contains(definition.Name)))
            names.UnionWith(Names(definition.Value));
        return names;
    }

    internal int IndexOfState(string name) => stateIndex.TryGetValue(name, out int index)
        ? index
        : throw new InputException($"{Name} has no compartment \"{name}\". {Wording.Suggest(name, stateIndex.Keys)}");

    internal int? IndexOf(Reference? end) => end is null ? null : IndexOfState(end.Name);

    internal State StateOf(Reference end) => States[IndexOfState(end.Name)];

    /// <summary>Whether a flow's end is a compartment that is empty where there is no infection.</summary>
    internal bool NeedsInfection(Reference? end) => end is not null && StateOf(end).InfectionFree is null;

    internal Parameter ParameterNamed(string name) => Members(name) is [var only] && only.Name == name
        ? only
        : throw new InputException($"{name} stands for several parameters of {Name}. "
            + $"Name one of them, such as {Members(name)[0].Name}.");

    /// <summary>The parameter of this name, or all of this family.</summary>
    internal Parameter[] Members(string name)
    {
        string plain = name.Replace(" ", "", StringComparison.Ordinal);
        Parameter[] members = [.. Parameters.Where(parameter => parameter.Name == plain || parameter.Family == plain)];
        return members.Length > 0
            ? members
            : throw new InputException($"{Name} has no parameter \"{name}\". " + Wording.Suggest(name,
                Parameters.Select(known => plain.Contains('[') ? known.Name : known.Family).Distinct()));
    }

    /// <summary>The same model with some parameters, or whole families, set to other values.</summary>
    /// <exception cref="InputException">The model has no such parameter, or a value is impossible.</exception>
    public Model With(IEnumerable<KeyValuePair<string, double>> values)
    {
        // Sizes come first, since they decide which other parameters there are; and a member overrules its family.
        var given = values.ToLookup(pair =>
            Parameters.Any(parameter => parameter.Role == ParameterRole.Size && parameter.Name == pair.Key));
        var changed = given[true].Any() ? Rebuilt(texts, given[true]) : (Model)MemberwiseClone();
        Dictionary<string, double> assigned = [];
        foreach ((string name, double value) in given[false].OrderBy(pair => pair.Key.Contains('[')))
        {
            foreach (var member in changed.Members(name))
            {
                bool isPopulation = member.Role == ParameterRole.Population;
                assigned[member.Name] = double.IsFinite(value)
                    && (isPopulation ? value > 0 : value >= 0 || member.Role == ParameterRole.Covariate)
                    ? value
                    : throw new InputException($"{name} = {Wording.Exact(value)} is impossible. "
                        + $"Give a number {(isPopulation ? "above zero" : "of zero or more")}.");
            }
        }
        return changed.Assign(assigned);
    }

    /// <summary>The same model with a parameter, or each member of a family, multiplied by a factor.</summary>
    internal Model Scaled(string name, double factor) =>
        ((Model)MemberwiseClone())
            .Assign(Members(name).ToDictionary(member => member.Name, member => factor * member.Value));

    /// <summary>The same model with more statements, such as a simulation's events.</summary>
    /// <param name="origin">What messages call the place that they came from.</param>
    internal Model Extended(string statements, string origin) =>
        Rebuilt([.. texts, texts[^1].Child(statements, origin)], []);

    /// <summary>
    /// The same model with parts that its text does not have, such as the counters that a scenario needs.
    /// </summary>
    internal Model Edited(Action<ModelDraft> edit) => Rebuilt(texts, [], edit);

    /// <summary>
    /// A copy of a catalogue model may have no <c>intervention</c> lines, as in a fit saved before there were any.
    /// It takes the catalogue's, as long as it has the same name and the same flows.
    /// </summary>
    internal Model WithCatalogueInterventions()
    {
        try
        {
            return Rebuilt([.. texts.Select(text => text.WithCatalogueInterventions())], []);
        }
        catch (InputException)
        {
            // The lines name something that the copy has dropped.
            return this;
        }
    }

    private Model Assign(Dictionary<string, double> values)
    {
        Parameters = [.. Parameters.Select(parameter => values.TryGetValue(parameter.Name, out double value)
            ? parameter with { Value = value, IsSet = true }
            : parameter)];
        return this;
    }

    private Model Rebuilt(IReadOnlyList<ModelText> from, IEnumerable<KeyValuePair<string, double>> sizes,
        Action<ModelDraft>? edit = null)
    {
        var set = Parameters.Where(parameter => parameter.IsSet)
            .ToDictionary(parameter => parameter.Name, parameter => parameter.Value);
        foreach (var (name, value) in sizes)
            set[name] = value;
        return ModelParser.Build(from, set, edits + edit).Assign(set);
    }
}
