using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

internal static class RegionColumn
{
    /// <param name="labels">The columns that tell rows apart or name places.</param>
    public static Column? Choose(List<Column> labels, List<int> rows, bool isLineList, string? region, Notes notes)
    {
        List<Column> candidates = [.. labels.Where(column => column.Meaning.Has(Meaning.Place) || !HoldsParts(column))];
        if (candidates.Count > 1)
            candidates = [.. candidates.OrderBy(Rank).ThenByDescending(column => column.Sample.Distinct().Count())];
        if (region is not null && candidates.Count > 0 && Holding(region, candidates, rows, notes) is { } holder)
            return holder;
        // A line list's codes and free text describe its patients, unless a region is asked for.
        return candidates.Find(column => !isLineList || (column.Meaning.Has(Meaning.Place) && !column.IsNumeric));
    }

    /// <summary>Whether the column splits cases by age, sex or species, by its heading or by its values.</summary>
    public static bool HoldsParts(Column column) => column.Meaning.Has(Meaning.Breakdown) || (column.Sample.Distinct()
        .Where(value => !Vocabulary.IsTotal(value)).Take(20).ToList() is { Count: > 0 } values
        && values.FindAll(Vocabulary.IsPart).Count * 3 >= values.Count * 2);

    private static Column? Holding(string region, List<Column> candidates, List<int> rows, Notes notes)
    {
        var holders = candidates.FindAll(column => NameMatch.Whole(region, column.Values(rows)).Count > 0);
        return holders.Count > 1 ? AmongNamesakes(region, holders, rows, notes)
            : holders.Count == 1 ? holders[0]
            : Vocabulary.IsTotal(region) ? null
            : candidates.Find(column => NameMatch.All(region, column.Values(rows)).Count > 0);
    }

    // A town or a facility often has its district's name, and the district is meant. A district does not give way to
    // its province.
    private static Column AmongNamesakes(string region, List<Column> holders, List<int> rows, Notes notes)
    {
        var sizes = holders.ToDictionary(column => column, column =>
            NameMatch.Whole(region, column.Values(rows)) is var names
                ? rows.Count(row => names.Contains(column[row])) : 0);
        var chosen = holders.Where(column => column == holders[0] || !holders[0].Meaning.Has(Meaning.District)
            || !column.Meaning.Has(Meaning.Province | Meaning.Country)).MaxBy(column => sizes[column])!;
        if (holders.Find(column => sizes[column] != sizes[chosen]) is { } other)
        {
            notes.Add($"{Phrase.Quote(region)} was read from the column {Phrase.Quote(chosen.Name)}. "
                + $"Another place has that name in {Phrase.Quote(other.Name)}. "
                + $"{Advice.Setting("region_column")} decides.");
        }
        return chosen;
    }

    // Lower is better: the usual level for a fit, then one whose facilities add up to it; names before codes.
    private static int Rank(Column column)
    {
        var meaning = column.Meaning;
        bool varies = column.Sample.Exists(value => value != column.Sample[0]);
        int level = meaning.Has(Meaning.Facility) ? varies ? 5 : 8
            : meaning.Has(Meaning.District) ? varies ? 1 : 4
            : meaning.Has(Meaning.Region) ? varies ? 0 : 7
            : meaning.Has(Meaning.Province) ? varies ? 2 : 7
            : meaning.Has(Meaning.Country) ? varies ? 3 : 9
            : 6;
        return level + (meaning.Has(Meaning.Identifier) || column.IsNumeric ? 10 : 0);
    }
}
