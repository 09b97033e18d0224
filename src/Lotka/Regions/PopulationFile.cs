using Lotka.Data;
using Lotka.Data.Cells;
using Lotka.Data.Counts;
using Lotka.Data.Numbers;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Regions;

/// <summary>A table with a row for each region: its name and its number of people.</summary>
internal sealed class PopulationFile
{
    private readonly Table table;
    private readonly Column people;
    private readonly NumberStyle style;
    private readonly Notes notes = new();

    public PopulationFile(string path, ReadOptions options)
    {
        var grids = GridFile.Read(path, new ReadOptions { Encoding = options.Encoding }, notes);
        var tables = grids.SelectMany(TableFinder.Find).ToList();
        table = tables.Find(one => PeopleIn(one) is not null) ?? throw new InputException(
            $"{grids[0].File}: no one column is clearly the population. Give a row for each region, "
            + "with its name in one column and its number of people in a column headed \"population\".");
        people = PeopleIn(table)!;
        style = NumberStyle.OfPeople(people.Values(table.Rows), options.DecimalMark);
    }

    /// <summary>How the file was read, and the names that found no partner.</summary>
    public IReadOnlyList<string> Notes => notes.All;

    /// <summary>The regions, each with its population where the file has one.</summary>
    public BatchRegion[] Apply(BatchRegion[] regions)
    {
        var known = regions.ToLookup(region => Names.Key(region.Name), region => region.Name);
        var names = table.Columns.Where(column => column != people)
            .MaxBy(column => column.Values(table.Rows).Count(name => known.Contains(Names.Key(name))))!;
        Dictionary<string, int> rows = [];
        List<string> strangers = [];

        // A first row with a word for its number looks like more of the header.
        var mistaken = Enumerable.Range(0, table.Rows.FirstOrDefault()).Reverse()
            .TakeWhile(row => known.Contains(Names.Key(names[row])));
        foreach (int row in mistaken.Concat(table.Rows).Where(row => names[row].Length > 0))
        {
            if (NameMatch.Whole(names[row], known[Names.Key(names[row])]) is not [var region])
                strangers.Add(names[row]);
            else if (Read(row) is { } number && !rows.TryAdd(region, row) && Read(rows[region]) != number)
                throw new InputException(
                    $"{table.Grid.Place(row, people.Index)}: {Phrase.Quote(region)} already has another population, "
                        + $"in {table.Grid.Spot(rows[region], people.Index)}. Keep one row for each region.");
        }
        if (rows.Count == 0)
            throw new InputException($"{table.Grid.Name}: no row gives the population of a region of the case file, "
                + $"such as {Phrase.List(regions.Select(region => region.Name), 3)}. "
                + "Spell the names as that file does.");
        NoteUnmatched([.. regions.Select(region => region.Name).Where(name => !rows.ContainsKey(name))], strangers);
        return Array.ConvertAll(regions, region => rows.TryGetValue(region.Name, out int row)
            ? region with { Settings = region.Settings with { Population = Read(row) } }
            : region with { Warnings = [.. region.Warnings, Unmatched(region, strangers)] });
    }

    private string Unmatched(BatchRegion region, List<string> strangers)
    {
        string instead = region.Settings.Population is { } given
            ? $"It takes {Advice.Setting("population")}, {Wording.Count(given)}."
            : region.Series?.Population is not null ? "It takes the case file's population column."
            : "It is fitted with no population.";
        string near = Wording.Nearest(region.Name, strangers) is { } name
            ? $" If {Phrase.Quote(name)} is the same place, spell them alike." : "";
        return $"{table.Grid.Name} has no population for {Phrase.Quote(region.Name)}. {instead}{near}";
    }

    // A census may head it "population 2020", and a bare list of names and numbers has no heading at all.
    private static Column? PeopleIn(Table table)
    {
        static bool IsYear(string word) => word is ['1', '9', _, _] or ['2', '0', _, _];
        static bool MeansPeople(string word) =>
            word is "people" or "persons" || Vocabulary.Of(word) == Meaning.Population;
        static bool CouldBe(Column column) => column.IsNumeric && (!column.IsNamed
            || (Names.Words(column.Name).FindAll(word => !IsYear(word)) is [var only] && MeansPeople(only)));
        return table.Columns.Count < 2 ? null
            : PopulationColumn.Of(table.Columns) ?? (table.Columns.FindAll(CouldBe) is [var one] ? one : null);
    }

    private double? Read(int row)
    {
        table.CheckIntact(row);
        string cell = people[row];
        return cell.Length == 0 || Placeholders.IsMissing(cell) || Placeholders.IsDash(cell) ? null
            : style.Read(cell) is >= 1 and var number ? number
            : throw new InputException($"{table.Grid.Place(row, people.Index)}: {Phrase.Quote(cell)} is not a number "
                + "of people. Correct it, or leave the cell empty if it is unknown.");
    }

    private void NoteUnmatched(List<string> without, List<string> strangers)
    {
        const int Listed = 8;
        notes.Add($"Populations are from the column {Phrase.Quote(people.Name)} of {table.Grid.Name}.");
        if (without.Count > 0)
            notes.Add($"It has none for {Wording.Count(without.Count, "region")}: {Phrase.List(without, Listed)}. "
                + $"Those take {Advice.Setting("population")}, else the case file's population column, else no limit.");
        if (strangers.Count > 0)
            notes.Add($"These of its names match no one region, and were not used: {Phrase.List(strangers, Listed)}.");
    }
}
