using Lotka.Data.Words;

namespace Lotka.Data;

/// <summary>
/// Numbers that go with a case series, such as rain or imported cases. Each is read only when it is asked for.
/// </summary>
internal interface IColumns
{
    IReadOnlyList<string> Names { get; }

    /// <param name="name">One of <see cref="Names"/>.</param>
    /// <param name="adds">Whether several rows of one period add up, as counts do. If not, their mean is taken.</param>
    /// <exception cref="InputException">A cell is not a number.</exception>
    Measurements Read(string name, bool adds);

    /// <summary>
    /// The names that match; failing those, the ones that mean the same weather, as "temp" does for "temperature".
    /// </summary>
    sealed List<string> Matching(string wanted)
    {
        var whole = NameMatch.Whole(wanted, Names);
        return whole.Count > 0 ? whole
            : NameMatch.All(wanted, Names) is { Count: > 0 } partly ? partly
            : [.. Names.Where(name => Words.Names.Key(wanted) == ClimateVariable.RoleOf(name))];
    }
}
