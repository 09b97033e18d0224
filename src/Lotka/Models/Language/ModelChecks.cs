namespace Lotka.Models.Language;

/// <summary>Checks that every name in a model is declared, and used only where it has a meaning.</summary>
internal sealed class ModelChecks(ModelDraft draft)
{
    // The names whose values change over time.
    private readonly HashSet<string> changing = [.. draft.States.Keys, .. draft.Declares(Model.Time)
        ? Array.Empty<string>()
        : [Model.Time]];

    /// <summary>
    /// Returns the populations' totals and the <c>let</c> lines, ordered so that each uses only those before it.
    /// </summary>
    public static List<Definition> Check(ModelDraft draft, string file)
    {
        if (draft.States.Count == 0)
            throw new InputException($"{file} has no compartments. "
                + "Declare them in a line such as: population people: S = N, I, R");
        var checks = new ModelChecks(draft);
        var definitions = checks.Ordered();
        checks.CheckFormulas(definitions);
        draft.Flows.ForEach(checks.CheckFlow);
        checks.CheckMarks();
        foreach (var rule in draft.Interventions.Values)
            checks.CheckIntervention(rule);
        draft.Outputs.RemoveAll(output => !draft.Lets.ContainsKey(output));
        return definitions;
    }

    private List<Definition> Ordered()
    {
        var totals = draft.States.Values.GroupBy(state => state.Population).Select(members => new Definition(
            members.Key, Expression.Sum([.. members.Select(state => new Reference(state.Name, state.Place))]),
            members.First().Place));
        List<Definition> ordered = [.. totals];
        Dictionary<string, bool> finished = [];
        foreach (var root in draft.Lets.Values.Where(let => finished.TryAdd(let.Name, false)))
        {
            var path = new Stack<(Definition Let, IEnumerator<Reference> Uses)>(
                [(root, root.Value.References().GetEnumerator())]);
            while (path.TryPeek(out var top))
            {
                if (!top.Uses.MoveNext())
                {
                    finished[path.Pop().Let.Name] = true;
                    ordered.Add(top.Let);
                }
                else if (draft.Lets.TryGetValue(top.Uses.Current.Name, out var used)
                    && finished.TryAdd(used.Name, false))
                {
                    path.Push((used, used.Value.References().GetEnumerator()));
                }
                else if (used is not null && !finished[used.Name])
                {
                    throw top.Uses.Current.Place.Error($"{used.Name} is defined in terms of itself. Break the circle.");
                }
            }
        }
        return ordered;
    }

    private void CheckFormulas(List<Definition> definitions)
    {
        foreach (var definition in definitions)
        {
            CheckKnown(definition.Value);
            if (definition.Value.References().Any(reference => changing.Contains(reference.Name)))
                changing.Add(definition.Name);
        }
        foreach (var state in draft.States.Values)
            CheckFixed(state.InfectionFree, "an infection-free size");
        foreach (var population in draft.Populations.Values)
            CheckFixed(population.Scale, "a scale");
        draft.Events.ForEach(happening => CheckFixed(happening.Day, "an event's day"));
        foreach (var line in draft.Initial.Concat(draft.Events.SelectMany(happening => happening.Changes))
            .Concat(draft.Start))
        {
            StateOf(new Reference(line.Name, line.Place));
            CheckKnown(line.Value, draft.Start.Contains(line) ? [Model.FirstMonth, Model.FirstYear] : []);
        }
    }

    private void CheckFlow(Flow flow)
    {
        var from = flow.From is null ? null : StateOf(flow.From);
        var to = flow.To is null ? null : StateOf(flow.To);
        CheckKnown(flow.Rate);
        if (from is not null && to is not null && from.Population != to.Population)
            throw flow.Place.Error($"{from.Name} is among {from.Population} and {to.Name} among {to.Population}. "
                + "A flow stays within one population.");
        if (flow.IsInfection && to is not { InfectionFree: null })
            throw flow.Place.Error(
                "an [infection] flow must lead to a compartment that is empty without infection, such as E or I.");
        if (!flow.IsDelay)
            return;

        CheckFixed(flow.Rate, "a delay");
        string? problem = draft.IsDiscrete
            ? "a model in discrete time has no delays. Use a compartment for each step of the wait."
            : flow.IsInfection ? "an [infection] flow cannot be a delay. Mark the flow into the waiting compartment."
            : from!.InfectionFree is not null
                ? $"{from.Name} is not empty without infection, so it cannot hold a delay. Use a rate."
            : draft.Flows.Count(other => other.IsDelay && other.From!.Name == from.Name) > 1
                ? $"{from.Name} has two delays, and nobody would be left for the longer. Keep one."
            : null;
        if (problem is not null)
            throw flow.Place.Error(problem);
    }

    private void CheckMarks()
    {
        Flow[] infections = [.. draft.Flows.Where(flow => flow.IsInfection)];
        if (Array.Find(infections,
            flow => StateOf(flow.To!).Population != StateOf(infections[0].To!).Population) is { } other)
            throw other.Place.Error("[infection] marks flows in two populations. R0 is host to host: "
                + "mark only the hosts' infections, and keep all hosts in one population.");

        foreach (var role in (ParameterRole[])[ParameterRole.Population, ParameterRole.Transmission])
        {
            if (draft.Parameters.Values.Where(parameter => parameter.Role == role)
                .ToList() is [var first, var second, ..])
                throw second.Place.Error($"{first.Name} already has the mark [{Wording.Word(role)}]. "
                    + "Only one parameter can.");
        }
    }

    private void CheckIntervention(InterventionRule rule)
    {
        string[] rates = [.. draft.Parameters.Keys, .. draft.Lets.Keys];
        if (rule.Changes.Find(change => !rates.Contains(change.Name)) is { } unknown)
            throw unknown.Place.Error($"{unknown.Name} is not a parameter or a `let`. "
                + (draft.States.ContainsKey(unknown.Name)
                    ? $"To empty a compartment, give the share that moves: {unknown.Name} -> : coverage"
                    : Hint(new Reference(unknown.Name, unknown.Place), rates)));
        if (rule.Changes.Find(change => rule.Settings.ContainsKey(change.Name)) is { } hidden)
            throw hidden.Place.Error($"{hidden.Name} is also a setting of {rule.Name}. Rename the setting.");
        foreach (var formula in rule.Formulas)
            CheckKnown(formula, [InterventionRule.Coverage, .. rule.Settings.Keys]);
        rule.Moves.ForEach(move => CheckFlow(move with { Rate = new Literal(0) }));
    }

    private State StateOf(Reference reference) => draft.States.GetValueOrDefault(reference.Name)
        ?? throw reference.Place.Error($"{reference.Name} is not a compartment. {Hint(reference, draft.States.Keys)}");

    private void CheckFixed(Expression? formula, string what)
    {
        CheckKnown(formula);
        if (formula?.References().FirstOrDefault(reference => changing.Contains(reference.Name)) is { } moving)
            throw moving.Place.Error($"{what} cannot use {moving.Name}, which changes over time. "
                + "Write it with parameters.");
    }

    private void CheckKnown(Expression? formula, params string[] local)
    {
        string[] builtIn = [Model.Time, Model.Pi, .. local];
        if (formula?.References().FirstOrDefault(reference =>
            !draft.Declares(reference.Name) && !builtIn.Contains(reference.Name)) is { } unknown)
            throw unknown.Place.Error($"{unknown.Name} is not declared. " + Hint(unknown, [.. draft.Parameters.Keys,
                .. draft.States.Keys, .. draft.Lets.Keys, .. draft.Populations.Keys, .. builtIn]));
    }

    private static string Hint(Reference unknown, IEnumerable<string> known) =>
        known.FirstOrDefault(name => name.StartsWith(unknown.Name + "[", StringComparison.Ordinal)) is { } member
            ? $"It needs a subscript, as in {member}."
            : Wording.Suggest(unknown.Name, known.Take(5000));
}
