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
        layouts = WithCases(layouts, options, notes);
        if (options.Cases is null)
            return layouts.ConvertAll(layout => new TableEntries(layout, options, notes));

        // Headings drift between years ("Dengue Fever", then "Dengue"), so a sheet where --cases fails borrows a
        // column's place.
        var found = layouts.ConvertAll(layout =>
            CountColumns.Matching(options.Cases, Measure.Of(layout), partly: true));
        var model = found.Find(measures => measures.Count == 1)?[0];
        return [.. layouts.Select((layout, i) =>
        {
            var same = found[i].Count == 1 || model is null
                ? null
                : layout.Table.Columns.Find(column => column.Index == model.Columns[0].Index);
            if (same is null || (NameMatch.All(same.Name, [model!.Name]).Count == 0
                && NameMatch.All(model.Name, [same.Name]).Count == 0))
                return new TableEntries(layout, options, notes);
            notes.Add($"Where no one heading matches --cases, {Phrase.Quote(same.Name)} was read: "
                + $"it stands where {Phrase.Quote(model.Name)} does in other sheets.");
            return new TableEntries(layout, options with { Cases = same.Name }, notes);
        })];
    }

    /// <summary>
    /// The tables' entries. Tables of the same periods with no regions are a region each, if something names them.
    /// </summary>
    public static List<Entry> Entries(List<TableEntries> tables, Notes notes)
    {
        if (tables.Count == 1)
            return tables[0].Read();
        bool overlap = tables.Zip(tables.Skip(1))
            .Any(pair =>
                pair.First.Labels.Intersect(pair.Second.Labels).Count() * 2 > pair.Second.Labels.Distinct().Count());
        if (!overlap || tables.Exists(table => table.HasRegions || table.IsLineList)
            || (PlaceNames(tables, Title) ?? PlaceNames(tables, table => table.Name)
                ?? PlaceNames(tables, table => table.Table.Columns[0].Name)) is not { } names)
            return [.. tables.SelectMany(table => table.Read())];
        notes.Add($"The tables {Phrase.List(names, 3)} were read as regions.");
        return [.. tables.SelectMany((table, i) =>
            table.Read().Select(entry => entry.For(entry.Owner with { Region = names[i] })))];
    }

    private static string Title(TableEntries table) => table.Table.Header.Titles.LastOrDefault() ?? "";

    // Names that differ, and not by what they measure.
    private static List<string>? PlaceNames(List<TableEntries> tables, Func<TableEntries, string> nameOf)
    {
        var names = tables.ConvertAll(table => nameOf(table));
        return !names.Contains("") && names.DistinctBy(Names.Key).Count() == names.Count
            && names.TrueForAll(name => Vocabulary.Of(name).Has(Meaning.Unknown | Meaning.Total)
                && name.Any(char.IsLetter))
            && names.DistinctBy(name => Vocabulary.Of(name) & (Meaning.Measure | Meaning.Species | Meaning.Remark))
            .Count() == 1
                ? names
                : null;
    }

    // A table of deaths or of rain beside one of cases is left out.
    private static List<TimeLayout> WithCases(List<TimeLayout> layouts, ReadOptions options, Notes notes)
    {
        bool HasCases(TimeLayout layout)
        {
            var measures = Measure.Of(layout);
            string title = layout.Table.Header.Titles.LastOrDefault() ?? "";
            return options.Cases is { } wanted
                ? CountColumns.Matching(wanted, measures, partly: true).Count > 0
                || layouts[0].Table.Grid.Sheet != layouts[^1].Table.Grid.Sheet
                : measures.Exists(measure => measure.Likeness >= Likeness.OtherCases
                    || (measure.Likeness > Likeness.Never && !IsOtherMeasure(Vocabulary.Of(title))));
        }
        var kept = layouts.FindAll(HasCases);
        if (kept.Count == 0)
            return layouts;
        foreach (var table in layouts.Except(kept).Select(layout => layout.Table))
            notes.Add($"The table at {table.Grid.Place(table.Rows[0], table.Columns[0].Index)} does not hold the "
                + "cases, and was left out.");
        return kept;
    }

    private static bool IsOtherMeasure(Meaning title) =>
        title.Has(Meaning.OtherMeasure | Meaning.Tests | Meaning.Rain | Meaning.Population)
            && !title.Has(Meaning.Cases);
}
