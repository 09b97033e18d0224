namespace Lotka.Models;

public sealed partial class Model
{
    /// <summary>Why the value of a parameter, or of a whole family, changes none of the model's flows.</summary>
    /// <param name="parameter">A parameter or a family.</param>
    /// <param name="fitted">Whether a fit is meant, which has a start and a transmission curve of its own.</param>
    /// <returns>Null when the value acts, or the model has no such parameter.</returns>
    public string? WhyIdle(string parameter, bool fitted = false)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        string name = parameter.Replace(" ", "", StringComparison.Ordinal);
        Parameter[] members = [.. Parameters.Where(known => known.Name == name || known.Family == name)];
        return members is [] ? null
            : fitted && members.All(member => member.Role == ParameterRole.Transmission)
                ? "the transmission curve takes its place"
            : members.All(IsUnused(fitted ? Start.Select(line => line.Value) : [])) ? UnusedReason
            : null;
    }

    /// <summary>A note on each value that is set, and that neither the flows nor some further formulas use.</summary>
    internal IEnumerable<string> UnusedValues(params IEnumerable<Expression> further) =>
        IdleValues(UnusedReason, IsUnused(further));

    /// <summary>A note on each value that is set and idle. A family that is set whole counts as one.</summary>
    internal IEnumerable<string> IdleValues(string reason, Func<Parameter, bool> isIdle) =>
        from family in Parameters.GroupBy(parameter => parameter.Family)
        let isWhole = family.All(member => member.IsSet)
        from given in family.Where(member => member.IsSet).GroupBy(member => isWhole ? member.Family : member.Name)
        where given.All(isIdle)
        select $"{Advice.Setting("set", given.Key)} has no effect: {reason}.";

    private string UnusedReason => $"nothing that is taken from {Name} here uses it";

    private Func<Parameter, bool> IsUnused(IEnumerable<Expression> further)
    {
        var used = NamesUnder(further);
        return one => one.Role != ParameterRole.Size && !FlowsUse(one) && !used.Contains(one.Name);
    }
}
