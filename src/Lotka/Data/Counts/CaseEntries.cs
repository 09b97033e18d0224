using Lotka.Data.Cells;
using Lotka.Data.Layout;
using Lotka.Data.Numbers;
using Lotka.Data.Periods;
using Lotka.Data.Tables;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>The entries of all the tables that are read.</summary>
internal sealed class CaseEntries
{
    public CaseEntries(List<TimeLayout> layouts, ReadOptions options, Notes notes)
    {
        string[] wanted = Wanted(layouts, options);
        List<List<TableEntries>> byName = wanted.Length == 0
            ? [SeveralTables.Read(layouts, options, notes)]
            : [.. wanted.Select(name => SeveralTables.Read(layouts, options with { AllCases = [name] }, notes))];
        var tables = byName.SelectMany(some => some).ToList();
        if (tables.Exists(table => table.IsLineList != tables[0].IsLineList))
            throw new InputException($"{layouts[0].Table.Grid.File}: "
                + $"some sheets are line lists and others hold counts. Choose one with {Advice.Setting("sheet")}.");
        All = byName.Count == 1 ? SeveralTables.Entries(tables, notes) : Added(byName, notes);
        if (All.Count == 0)
            throw new InputException($"{layouts[0].Table.Grid.Name}: no row has both a period and a count. "
                + "Check that the file was exported whole.");
        RegionsAreTables = tables[0].HasSectionsAsRegions || SeveralTables.AsRegions(byName[0]) is not null;
        WeekYears.Mend(All, notes);
        (IsLineList, IsCalendar, Heading) = (tables[0].IsLineList, layouts[0].IsCalendar, layouts[0].Heading);
        Name = string.Join(" + ", byName.Select(some => some[0].Name));
        if (!IsLineList)
        {
            var read = tables.Where(table => table.Table == tables[0].Table).SelectMany(table => table.Counts);
            PassedOver.Note(tables[0].Measures, [.. read.Select(count => count.Measure)], wanted.Length > 0, notes);
        }
        PartNames = [.. tables[0].PartNames];
    }

    public List<Entry> All { get; }

    public bool IsLineList { get; }

    /// <summary>Whether the regions are tables of the same periods, which only titles show to be places.</summary>
    public bool RegionsAreTables { get; }

    /// <summary>What the file calls the counts.</summary>
    public string Name { get; }

    public List<string> PartNames { get; }

    /// <summary>Whether empty cells before the first count are there only to fill a year.</summary>
    public bool IsCalendar { get; }

    public Meaning Heading { get; }

    public TimeEvidence Evidence(List<Entry> entries)
    {
        var first = entries.DistinctBy(entry => entry.Label).ToDictionary(entry => entry.Label);
        HashSet<PeriodLabel>? withCases = null;
        static bool HasCases(Entry entry) =>
            entry.Tally > 0 || (CellKinds.Of(entry.Cell) > CellKind.Mark && NumberText.Parse(entry.Cell, '.') != 0);
        return new TimeEvidence([.. first.Keys], Heading, label => first[label].Place)
        {
            IsLineList = IsLineList,
            ByOwner = entries.GroupBy(entry => entry.Owner, entry => entry.Label),
            HasCases = label =>
                (withCases ??= [.. entries.Where(HasCases).Select(entry => entry.Label)]).Contains(label),
        };
    }

    // "rdt+microscopy" and "rdt,microscopy" are two names, if the file has both and nothing of the whole name.
    private static string[] Wanted(List<TimeLayout> layouts, ReadOptions options)
    {
        static bool Has(TimeLayout layout, string name) =>
            SeveralTables.Matching(name, layout).Count > 0 || NameMatch.All(name, [layout.Table.Title]).Count > 0
            || layout.Others.Exists(one => !one.IsNumeric && NameMatch.All(name, one.Values(layout.Rows)).Count > 0);
        bool Exists(string name) => layouts.Exists(layout => Has(layout, name));
        string[] Split(string name)
        {
            string[] names = [.. name.Split(',', '+').Select(part => part.Trim()).Where(part => part.Length > 0)];
            return names.Length > 1 && !Exists(name) && Array.TrueForAll(names, Exists) ? names : [name];
        }
        return [.. options.AllCases.SelectMany(Split)];
    }

    private static List<Entry> Added(List<List<TableEntries>> byName, Notes notes)
    {
        var (all, sources) = (new List<Entry>(), new Dictionary<(Table, int, int), int>());
        var names = byName.ConvertAll(tables => tables[0].Name);
        foreach (var (index, tables) in byName.Index())
        {
            Dictionary<Owner, Owner> owners = [];
            foreach (var entry in SeveralTables.Entries(tables, notes))
            {
                if (!sources.TryAdd((entry.Table, entry.Row, entry.Column), index))
                    throw new InputException($"{entry.Place}: two of the {Advice.Setting("cases")} both take in this "
                        + "count. Give each only once.");
                if (!owners.TryGetValue(entry.Owner, out var owner))
                    owners[entry.Owner] = owner = entry.Owner with { Source = names[index] };
                all.Add(entry.For(owner));
            }
        }
        notes.Add($"The cases are the sum of {Phrase.List(names)}. "
            + "A case that is in more than one is counted more than once.");
        return all;
    }
}
