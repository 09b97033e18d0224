using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

internal static class PopulationColumn
{
    private static readonly string[] Qualifiers =
        ["at", "risk", "size", "est", "estimate", "estimated", "mid", "year", "total", "people", "persons"];

    /// <summary>Null when there is none. "Population density" and "population (thousands)" are other things.</summary>
    public static Column? Of(List<Column> columns)
    {
        var numeric = columns.FindAll(column => column.IsNumeric && column.Meaning.Has(Meaning.Population));
        return numeric.Find(column => column.Meaning.IsOnly(Meaning.Population))
            ?? numeric.Find(column => Names.Words(column.Name).TrueForAll(IsAboutPeople));
    }

    private static bool IsAboutPeople(string word) =>
        Qualifiers.Contains(word) || Vocabulary.Of(word) is Meaning.Population or Meaning.Filler;
}
