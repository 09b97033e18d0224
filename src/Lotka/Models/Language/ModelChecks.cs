namespace Lotka.Models.Language;

/// <summary>Checks that every name in a model is declared once, and used only where it has a meaning.</summary>
internal static class ModelChecks
{
    public static void Check(Model model, string file)
    {
        if (model.States.Count == 0)
            throw new InputException($"{file} has no compartments. Declare them in a line such as: population people: S = N, I, R");
        var declared = DeclaredOnce(model);
        var changing = CheckDefinitions(model, declared);
        var states = model.States.ToDictionary(state => state.Name);

        foreach (var reference in model.States.SelectMany(state => state.InfectionFree?.References() ?? []))
        {
            CheckKnown(reference, declared.Keys);
            if (changing.Contains(reference.Name))
                throw reference.Place.Error($"an infection-free size cannot use {reference.Name}, which changes over time. Write it with parameters.");
        }
        foreach (var flow in model.Flows)
            CheckFlow(flow, states, declared.Keys);
        HashSet<string> knownAtStart = [.. declared.Keys, Model.FirstMonth, Model.FirstYear];
        foreach (var line in model.Start)
        {
            StateOf(new Reference(line.Name, line.Place), states);
            foreach (var reference in line.Value.References())
                CheckKnown(reference, knownAtStart);
        }
        CheckMarks(model, states);
    }

    private static Dictionary<string, Place> DeclaredOnce(Model model)
    {
        var names = model.Parameters.Select(parameter => (parameter.Name, parameter.Place))
            .Concat(model.States.Select(state => (state.Name, state.Place)))
            .Concat(model.Definitions.Select(definition => (definition.Name, definition.Place)));
        Dictionary<string, Place> declared = [];
        foreach (var (name, place) in names)
        {
            if (declared.TryAdd(name, place))
                continue;
            var (earlier, later) = declared[name].Line <= place.Line ? (declared[name], place) : (place, declared[name]);
            throw later.Error($"{name} is already declared on line {earlier.Line}. Rename one of them.");
        }
        return declared;
    }

    // Returns the names whose values change over time.
    private static HashSet<string> CheckDefinitions(Model model, Dictionary<string, Place> declared)
    {
        HashSet<string> changing = [.. model.States.Select(state => state.Name)];
        HashSet<string> undefined = [.. model.Definitions.Select(definition => definition.Name)];
        foreach (var definition in model.Definitions)
        {
            foreach (var reference in definition.Value.References())
            {
                CheckKnown(reference, declared.Keys);
                if (undefined.Contains(reference.Name))
                    throw reference.Place.Error($"{reference.Name} is not defined until line {declared[reference.Name].Line}. A `let` can use only those above it.");
                if (changing.Contains(reference.Name))
                    changing.Add(definition.Name);
            }
            undefined.Remove(definition.Name);
        }
        return changing;
    }

    private static void CheckFlow(Flow flow, Dictionary<string, State> states, ICollection<string> known)
    {
        var from = flow.From is null ? null : StateOf(flow.From, states);
        var to = flow.To is null ? null : StateOf(flow.To, states);
        foreach (var reference in flow.Rate.References())
            CheckKnown(reference, known);
        if (from is not null && to is not null && from.Population != to.Population)
            throw flow.Place.Error($"{from.Name} is among {from.Population} and {to.Name} among {to.Population}. A flow stays within one population.");
        if (flow.IsInfection && to is not { InfectionFree: null })
            throw flow.Place.Error("an [infection] flow must lead to a compartment that is empty without infection, such as E or I.");
    }

    private static void CheckMarks(Model model, Dictionary<string, State> states)
    {
        Flow[] infections = [.. model.Flows.Where(flow => flow.IsInfection)];
        if (Array.Find(infections, flow => states[flow.To!.Name].Population != states[infections[0].To!.Name].Population) is { } other)
            throw other.Place.Error("[infection] marks flows in two populations. R0 is host to host: mark only the hosts' infections, and keep all hosts in one population.");

        foreach (var role in (ParameterRole[])[ParameterRole.Population, ParameterRole.Transmission])
        {
            if (model.Parameters.Where(parameter => parameter.Role == role).ToList() is [var first, var second, ..])
                throw second.Place.Error($"{first.Name} already has the mark [{role.ToString().ToLowerInvariant()}]. Only one parameter can.");
        }
    }

    private static State StateOf(Reference reference, Dictionary<string, State> states) =>
        states.GetValueOrDefault(reference.Name)
        ?? throw reference.Place.Error($"{reference.Name} is not a compartment. {Wording.Suggest(reference.Name, states.Keys)}");

    private static void CheckKnown(Reference reference, ICollection<string> known)
    {
        if (!known.Contains(reference.Name))
            throw reference.Place.Error($"{reference.Name} is not declared. {Wording.Suggest(reference.Name, known)}");
    }
}
