using Lotka.Models;

namespace Lotka.Interventions;

/// <summary>
/// Finds the changes to a model that a scenario cannot make, or that would not mean what they seem to.
/// </summary>
internal static class RuleChecks
{
    public static void Check(Intervention intervention, BaseCase baseCase)
    {
        var model = baseCase.Model;
        var changed = intervention.Rule.Changes;
        if (changed.Select(change => Obstacle(change, baseCase))
            .FirstOrDefault(reason => reason is not null) is { } obstacle)
            throw intervention.Error(obstacle);
        var used = model.NamesUnder(model.Flows.Select(flow => flow.Rate));
        if (intervention is { Rule.Moves: [], Covariates: [] } && !changed.Exists(change => used.Contains(change.Name)))
            throw intervention.Error($"no flow of {model.Name} uses {changed[0].Name}, so this would do nothing. "
                + "Choose another parameter.");
    }

    /// <summary>What a reader must know about how an intervention was understood.</summary>
    public static IEnumerable<string> Notes(Intervention intervention, Model model)
    {
        if (intervention is { Rule.Moves: [_, ..], Rounds: [{ Days: > 92 }, ..] })
        {
            yield return $"The coverage of {intervention.Name} is the share reached over its whole duration. "
                + "For a campaign that recurs, give a short duration and, for example, every = \"1 year\".";
        }
        foreach (var change in intervention.Kind == InterventionKind.Change ? intervention.Rule.Changes : [])
        {
            if (Killed(change.Name, model).FirstOrDefault() is not { } population)
                continue;
            yield return model.States.Any(state => state.Population == population && state.InfectionFree is not null)
                ? $"The births of {population} stay as they were when {change.Name} changes, "
                    + "so their number changes too."
                : $"{model.Name} has a fixed number of {population}, "
                    + $"so {change.Name} changes how long they live and not how many there are.";
        }
    }

    private static string? Obstacle(Definition change, BaseCase baseCase)
    {
        var (model, name) = (baseCase.Model, change.Name);
        bool Moves(Expression formula) =>
            model.NamesUnder([formula]).Overlaps(model.States.Select(state => state.Name));
        var role = model.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Role;
        var factor = Intervention.Factor(change);
        if (role is ParameterRole.Population or ParameterRole.Size)
        {
            return $"{name} sets the size of the model, which cannot change on the way. "
                + $"Give it with {Advice.Setting("set")}, to the model or its fit.";
        }
        if (model.NamesInDelays().Contains(name))
        {
            return $"{name} sets the length of a delay, which cannot change on the way. "
                + $"Compare runs with {Advice.Setting("set", $"{name}=VALUE")}.";
        }
        if (Moves(factor))
            return $"the change to {name} depends on the compartments. "
                + $"Write it with parameters alone, or multiply {name} by a number.";
        if (role == ParameterRole.Transmission && baseCase.Fit is not null
            && factor.References().Any(used => used.Name == name))
            return $"in a fit {name} follows the transmission curve, so it has no one value. "
                + $"Multiply it: multiply = {{ {name} = 0.5 }}.";

        // Births that replace the dead one for one would, held, fall short for ever and wipe the population out.
        var replacing = model.Flows.FirstOrDefault(flow => flow is { From: null, To: { } born } && Moves(flow.Rate)
            && model.States[model.IndexOfState(born.Name)].InfectionFree is not null
            && model.NamesUnder([flow.Rate]).Contains(name)
            && Killed(name, model).Contains(PopulationOf(flow.To!, model)));
        return replacing is null ? null
            : $"the births on line {replacing.Place.Line} of {replacing.Place.File} follow the deaths, "
                + $"so a higher {name} would breed as many as it kills. "
                + $"Write them with parameters alone, as in: -> {replacing.To!.Name} : {name} * m * N";
    }

    // The populations, other than the hosts, whose deaths a name takes part in.
    private static IEnumerable<string> Killed(string name, Model model) => model.Flows
        .Where(flow => flow.To is null && flow.Rate.References().Any(used => used.Name == name))
        .Select(flow => PopulationOf(flow.From!, model))
        .Except(model.Flows.Where(flow => flow.IsInfection).Select(flow => PopulationOf(flow.To!, model)));

    private static string PopulationOf(Reference state, Model model) =>
        model.States[model.IndexOfState(state.Name)].Population;
}
