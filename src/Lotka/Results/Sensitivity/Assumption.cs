using Lotka.Models;

namespace Lotka.Results;

/// <summary>A value that R0 rests on, and the two ends between which it is moved.</summary>
/// <param name="Name">A parameter, or a family whose members are all alike.</param>
/// <param name="HasRange">False when the model states no range, and the ends are half and twice the value.</param>
internal sealed record Assumption(string Name, string Meaning, double Value, double Low, double High, bool HasRange)
{
    /// <summary>
    /// Those of a model's parameters that act in its flows. The transmission parameter is no assumption:
    /// R0 stands for it.
    /// </summary>
    public static Assumption[] Of(Model model, bool withPopulation) =>
    [
        .. model.Parameters
            .Where(parameter => model.FlowsUse(parameter) && (parameter.Value > 0 || parameter.Range is not null))
            .Where(parameter => parameter.Role is ParameterRole.Fixed or ParameterRole.Estimated
                || (parameter.Role == ParameterRole.Population && withPopulation))
            .GroupBy(parameter => parameter.Family, parameter => new Assumption(parameter.Name, parameter.Description,
                parameter.Value, parameter.Range?.Low ?? parameter.Value / 2,
                parameter.Range?.High ?? parameter.Value * 2, parameter.Range is not null))
            .SelectMany(family => family.Count() == model.Members(family.Key).Length
                && family.All(one => one.Value == family.First().Value)
                ? [family.First() with { Name = family.Key }]
                : family.ToArray()),
    ];

    public Change[] Ends => [new(Name, Low), new(Name, High)];
}

/// <summary>Another value for a parameter or a family.</summary>
internal sealed record Change(string Name, double Value)
{
    public Model Of(Model model) => model.With([new(Name, Value)]);
}
