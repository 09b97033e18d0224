namespace Lotka.Models;

// Notes on the values that are set and change nothing, for the results of every use of a model.
public sealed partial class Model
{
    /// <summary>Those that neither the flows nor some further formulas use.</summary>
    internal IEnumerable<string> UnusedValues(params IEnumerable<Expression> further)
    {
        var used = NamesUnder(further);
        return IdleValues($"nothing that is taken from {Name} here uses it", one =>
            one.Role != ParameterRole.Size && !FlowsUse(one) && !used.Contains(one.Name));
    }

    /// <summary>Those that a transmission curve replaces.</summary>
    internal IEnumerable<string> ReplacedValues() =>
        IdleValues("the transmission curve takes its place", one => one.Role == ParameterRole.Transmission);

    /// <summary>Both, where the model follows a transmission curve from a fit's start.</summary>
    internal IEnumerable<string> IdleValuesInFit()
    {
        // A fit sets the population itself, whether or not a flow uses it.
        Expression[] people =
            WithRole(ParameterRole.Population) is { } size ? [new Reference(size.Name, size.Place)] : [];
        return ReplacedValues().Concat(UnusedValues([.. Start.Select(line => line.Value), .. people]));
    }

    /// <summary>A family that is set whole counts as one value.</summary>
    internal IEnumerable<string> IdleValues(string reason, Func<Parameter, bool> isIdle) =>
        from family in Parameters.GroupBy(parameter => parameter.Family)
        let isWhole = family.All(member => member.IsSet)
        from given in family.Where(member => member.IsSet).GroupBy(member => isWhole ? member.Family : member.Name)
        where given.All(isIdle)
        select $"{Advice.Setting("set", given.Key)} has no effect: {reason}.";
}
