using Lotka.Data.Layout;
using Lotka.Data.Words;

namespace Lotka.Data.Counts;

/// <summary>Tables that are read together: sheets for each year, or tables beside or under one another.</summary>
internal static class SeveralTables
{
    public static List<TableEntries> Read(List<TimeLayout> layouts, ReadOptions options, Notes notes)
    {
        if (layouts.Count == 1)
            return [new TableEntries(layouts[0], options, notes)];
        if (options.Cases is { } wanted && !layouts.Exists(layout => Matching(wanted, layout).Count > 0)
            && NameMatch.All(wanted, layouts.ConvertAll(Title)) is [_, ..] titles)
        {
            var titled = layouts.FindAll(layout => titles.Contains(Title(layout))).ConvertAll(layout =>
                new TableEntries(layout, options with { Cases = null }, notes) { Name = Title(layout) });
            return OneMeasure(titled, options, notes);
        }
        layouts = WithCases(layouts, options, notes);
        return OneMeasure(options.Cases is null
            ? layouts.ConvertAll(layout => new TableEntries(layout, options, notes))
            : ByHeading(layouts, options.Cases, options, notes), options, notes);
    }

    private static string Title(TimeLayout layout) => layout.Table.Title;

    /// <summary>The names of tables of the same periods that are a region each; otherwise null.</summary>
    public static List<string>? AsRegions(List<TableEntries> tables) =>
        !Overlap(tables) || tables.Exists(table => table.HasRegions || table.IsLineList) ? null
            : new Func<TableEntries, string>[]
                {
                    table => table.Table.Title, table => table.Name, table => table.Table.Columns[0].Name,
                }
                .Select(nameOf => tables.Select(nameOf).ToList()).FirstOrDefault(Titles.NamePlaces);

    public static List<Entry> Entries(List<TableEntries> tables, Notes notes)
    {
        if (tables.Count == 1)
            return tables[0].Read();
        if (AsRegions(tables) is not { } names)
            return [.. tables.SelectMany(table => table.Read())];
        notes.Add($"The tables {Phrase.List(names, 3)} were read as regions.");
        return [.. tables.SelectMany((table, i) =>
            table.Read().Select(entry => entry.For(entry.Owner with { Region = names[i] })))];
    }

    public static List<Measure> Matching(string wanted, TimeLayout layout) =>
        CountColumns.Matching(wanted, Measure.Of(layout), partly: true);

    private static bool Overlap(List<TableEntries> tables) => tables.Zip(tables.Skip(1)).Any(pair =>
        pair.First.Labels.Intersect(pair.Second.Labels).Count() * 2 > pair.Second.Labels.Distinct().Count());

    // Tables of the same periods whose titles are not places hold different measures, or the same cases twice.
    private static List<TableEntries> OneMeasure(List<TableEntries> tables, ReadOptions options, Notes notes)
    {
        var titles = tables.ConvertAll(table => table.Table.Title);
        if (!Titles.Differ(titles) || Titles.NamePlaces(titles) || !Overlap(tables) || AsRegions(tables) is not null
            || !tables[0].Regions.Intersect(tables[1].Regions).Any())
            return tables;
        if (Titles.OfCases(titles) is { } best)
        {
            notes.Add($"Only the table {Phrase.Quote(best)} was read, not {Phrase.List(titles.Except([best]), 6)}. "
                + $"{Advice.Setting("cases")} chooses another by its title.");
            return [tables[titles.IndexOf(best)]];
        }
        return options.SumRepeats || tables.Exists(table => table.IsLineList) ? tables
            : throw new InputException($"{tables[0].Table.Grid.Name}: the tables {Phrase.List(titles)} have the same "
                + $"periods, and each could be the cases. Choose one by its title with {Advice.Setting("cases")}. "
                + $"If no case is in two of them, {ReadOptions.ToAddCases} to add them up.");
    }

    // Headings drift between years ("Dengue Fever", then "Dengue"), so a sheet with no match borrows a
    // column's place.
    private static List<TableEntries> ByHeading(
        List<TimeLayout> layouts, string wanted, ReadOptions options, Notes notes)
    {
        var found = layouts.ConvertAll(layout => Matching(wanted, layout));
        var model = found.Find(measures => measures.Count == 1)?[0];
        return [.. layouts.Select((layout, i) =>
        {
            var same = found[i].Count == 1 || model is null
                ? null
                : layout.Table.Columns.Find(column => column.Index == model.Columns[0].Index);
            if (same is null || (NameMatch.All(same.Name, [model!.Name]).Count == 0
                && NameMatch.All(model.Name, [same.Name]).Count == 0))
                return new TableEntries(layout, options, notes);
            notes.Add($"Where no one heading matches {Advice.Setting("cases")}, {Phrase.Quote(same.Name)} was read: "
                + $"it stands where {Phrase.Quote(model.Name)} does in other sheets.");
            return new TableEntries(layout, options with { Cases = same.Name }, notes);
        })];
    }

    // A table of deaths or of rain beside one of cases is left out.
    private static List<TimeLayout> WithCases(List<TimeLayout> layouts, ReadOptions options, Notes notes)
    {
        bool HasCases(TimeLayout layout) => options.Cases is { } wanted
            ? Matching(wanted, layout).Count > 0 || layouts[0].Table.Grid.Sheet != layouts[^1].Table.Grid.Sheet
            : Measure.Of(layout).Exists(measure => measure.Likeness > Likeness.Never
                && (measure.Meaning.Has(Meaning.Cases | Meaning.Malaria | Meaning.Status | Meaning.Species)
                    || !Titles.IsOtherMeasure(Title(layout), layouts.Select(Title))));
        var kept = layouts.FindAll(HasCases);
        if (kept.Count == 0)
            return layouts;
        foreach (var table in layouts.Except(kept).Select(layout => layout.Table))
            notes.Add(table.LeftOut(table.Columns));
        return kept;
    }
}
