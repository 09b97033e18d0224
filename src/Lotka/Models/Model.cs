using Lotka.Models.Language;

namespace Lotka.Models;

/// <summary>A transmission model: compartments, parameters and the flows between them, read from its text.</summary>
public sealed class Model
{
    /// <summary>In a <c>start</c> line, the cases a day over a series' first month and first year.</summary>
    internal const string FirstMonth = "first_month", FirstYear = "first_year";

    internal Model(string name, string description, string text) => (Name, Description, Text) = (name, description, text);

    /// <summary>The name on the model's first line.</summary>
    public string Name { get; }

    /// <summary>One line on what the model is.</summary>
    public string Description { get; }

    /// <summary>The text that the model was read from.</summary>
    public string Text { get; }

    internal IReadOnlyList<Parameter> Parameters { get; set; } = [];

    internal IReadOnlyList<State> States { get; init; } = [];

    /// <summary>Named formulas, each of which uses only those before it.</summary>
    internal IReadOnlyList<Definition> Definitions { get; init; } = [];

    internal IReadOnlyList<Flow> Flows { get; init; } = [];

    /// <summary>Changes to the infection-free state, in order, that give a fit's first state.</summary>
    internal IReadOnlyList<Definition> Start { get; init; } = [];

    internal bool HasReportedFlow => Flows.Any(flow => flow.IsReported);

    /// <summary>Opens a model of the catalogue by its name, or a model file by its path.</summary>
    /// <exception cref="InputException">There is no such model, or its text has a mistake.</exception>
    public static Model Load(string nameOrPath)
    {
        ArgumentNullException.ThrowIfNull(nameOrPath);
        if (Catalogue.Text(nameOrPath) is { } text)
            return Parse(text, nameOrPath);
        if (!Path.Exists(nameOrPath) && nameOrPath.IndexOfAny(['/', '\\', '.']) < 0)
            throw new InputException($"\"{nameOrPath}\" is neither a model of the catalogue nor a file. {Wording.Suggest(nameOrPath, Catalogue.Names)}");
        return Parse(TextFile.Read(nameOrPath), nameOrPath);
    }

    internal static Model Parse(string text, string file)
    {
        var model = new ModelParser(text, file).Parse();
        ModelChecks.Check(model, file);
        return model;
    }

    internal Parameter? WithRole(ParameterRole role) => Parameters.FirstOrDefault(parameter => parameter.Role == role);

    /// <summary>Whether a parameter acts in the model itself, and not just in its <c>start</c> lines.</summary>
    internal bool FlowsUse(Parameter parameter) =>
        Flows.Select(flow => flow.Rate)
            .Concat(Definitions.Select(definition => definition.Value))
            .Concat(States.Select(state => state.InfectionFree).OfType<Expression>())
            .Any(expression => expression.References().Any(reference => reference.Name == parameter.Name));

    internal int IndexOfState(string name)
    {
        for (int index = 0; index < States.Count; index++)
        {
            if (States[index].Name == name)
                return index;
        }
        throw new InputException($"{Name} has no compartment \"{name}\". {Wording.Suggest(name, States.Select(state => state.Name))}");
    }

    internal Parameter ParameterNamed(string name) =>
        Parameters.FirstOrDefault(parameter => parameter.Name == name)
        ?? throw new InputException($"{Name} has no parameter \"{name}\". {Wording.Suggest(name, Parameters.Select(parameter => parameter.Name))}");

    /// <summary>The same model with some parameters set to other values.</summary>
    internal Model With(IEnumerable<KeyValuePair<string, double>> values)
    {
        var changed = (Model)MemberwiseClone();
        foreach ((string name, double value) in values)
        {
            var old = changed.ParameterNamed(name);
            bool isPopulation = old.Role == ParameterRole.Population;
            if (!double.IsFinite(value) || value < 0 || (isPopulation && value == 0))
                throw new InputException($"{name} = {Wording.Exact(value)} is impossible. Give a number {(isPopulation ? "above zero" : "of zero or more")}.");
            changed.Parameters = [.. changed.Parameters.Select(parameter => parameter == old ? old with { Value = value, IsSet = true } : parameter)];
        }
        return changed;
    }
}
