using Lotka.Data.Cells;
using Lotka.Data.Layout;
using Lotka.Data.Numbers;
using Lotka.Data.Periods;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>The entries of all the tables that are read.</summary>
internal sealed class CaseEntries
{
    public CaseEntries(List<TimeLayout> layouts, ReadOptions options, Notes notes)
    {
        var tables = ReadAll(layouts, options, notes);
        if (tables.Find(table => table.IsLineList != tables[0].IsLineList) is not null)
            throw new InputException($"{layouts[0].Table.Grid.File}: some sheets are line lists and others hold counts. "
                + "Choose one with --sheet.");
        All = tables.Count == 1 ? tables[0].Read() : [.. tables.SelectMany(table => table.Read())];
        if (All.Count == 0)
            throw new InputException($"{layouts[0].Table.Grid.Name}: no row has both a period and a count. "
                + "Check that the file was exported whole.");
        (IsLineList, Name, IsCalendar, Heading) = (tables[0].IsLineList, tables[0].Name, layouts[0].IsCalendar, layouts[0].Heading);
        PartNames = [.. tables[0].PartNames];
    }

    public List<Entry> All { get; }

    public bool IsLineList { get; }

    /// <summary>What the file calls the counts.</summary>
    public string Name { get; }

    public List<string> PartNames { get; }

    /// <summary>Whether empty cells before the first count are there only to fill a year.</summary>
    public bool IsCalendar { get; }

    private Meaning Heading { get; }

    public TimeEvidence Evidence()
    {
        var first = new Dictionary<PeriodLabel, Entry>();
        foreach (var entry in All)
            first.TryAdd(entry.Label, entry);
        HashSet<PeriodLabel>? withCases = null;
        static bool HasCases(Entry entry) =>
            entry.Tally > 0 || (CellKinds.Of(entry.Cell) > CellKind.Mark && NumberText.Parse(entry.Cell, '.') != 0);
        return new TimeEvidence([.. first.Keys], Heading, label => first[label].Place)
        {
            IsLineList = IsLineList,
            HasCases = label => (withCases ??= [.. All.Where(HasCases).Select(entry => entry.Label)]).Contains(label),
        };
    }

    // Headings drift between years ("Dengue Fever", then "Dengue"), so a sheet where --cases fails borrows the column's place from another.
    private static List<TableEntries> ReadAll(List<TimeLayout> layouts, ReadOptions options, Notes notes)
    {
        if (layouts.Count == 1 || options.Cases is null)
            return layouts.ConvertAll(layout => new TableEntries(layout, options, notes));
        var found = layouts.ConvertAll(layout => CountColumns.Matching(options.Cases, Measure.Of(layout), partly: true));
        var model = found.Find(measures => measures.Count == 1)?[0];
        return [.. layouts.Select((layout, i) =>
        {
            var same = found[i].Count == 1 || model is null
                ? null
                : layout.Table.Columns.Find(column => column.Index == model.Columns[0].Index);
            if (same is null || (NameMatch.All(same.Name, [model!.Name]).Count == 0 && NameMatch.All(model.Name, [same.Name]).Count == 0))
                return new TableEntries(layout, options, notes);
            notes.Add($"Where no one heading matches --cases, {Phrase.Quote(same.Name)} was read: "
                + $"it stands where {Phrase.Quote(model.Name)} does in other sheets.");
            return new TableEntries(layout, options with { Cases = same.Name }, notes);
        })];
    }
}
