using Lotka.Data.Counts;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <param name="Name">Null when the file has no regions.</param>
internal sealed record RegionEntries(string? Name, List<Entry> Entries)
{
    /// <summary>
    /// The regions in the file's order. Spellings that differ only in case or accents are one region,
    /// unless their periods clash.
    /// </summary>
    public static List<RegionEntries> Of(List<Entry> entries, Notes notes, bool addsRepeats = false)
    {
        var regions = new List<RegionEntries>();
        foreach (var alike in entries.GroupBy(entry => entry.Owner.Region)
            .GroupBy(spelling => Names.Key(spelling.Key ?? "").TrimEnd('.')))
        {
            List<RegionEntries> spellings =
                [.. alike.Select(spelling => new RegionEntries(spelling.Key, [.. spelling]))];
            if (spellings.Count == 1 || (!addsRepeats && Clash(spellings)))
            {
                regions.AddRange(spellings);
                continue;
            }
            string? name = spellings.MaxBy(spelling => spelling.Entries.Count)!.Name;
            notes.Add($"The spellings {Phrase.List(spellings.Select(spelling => spelling.Name ?? ""))} were "
                + "read as one region.");
            regions.Add(new RegionEntries(name, [.. spellings.SelectMany(spelling => spelling.Entries)]));
        }
        return regions;
    }

    /// <summary>The region that is named, or null when all of them are to be added up.</summary>
    public static RegionEntries? Find(List<RegionEntries> regions, string wanted, string file)
    {
        List<string> names = [.. regions.Select(region => region.Name).OfType<string>()];
        if (NameMatch.Whole(wanted, names).Count == 0)
        {
            if (Names.Key(wanted) is "all" or "total")
                return null;
            if (regions.Find(region => region.Entries[0].Owner.Heading is { } heading
                && Names.Key(heading) == Names.Key(wanted)) is { } headed)
                return headed;
        }
        if (names.Count == 0)
            throw new InputException($"{file}: {Advice.Setting("region")} {Phrase.Quote(wanted)} was given, but no "
                + $"column names regions. Leave it out, or name the column with {Advice.Setting("region_column")}.");
        string name = NameMatch.One(wanted, names, file, "region", "region");
        return regions.Find(region => region.Name == name);
    }

    private static bool Clash(List<RegionEntries> spellings) => spellings[0].Entries[0].Tally == 0
        && spellings.SelectMany(spelling => spelling.Entries)
        .GroupBy(entry => $"{entry.Label.Text}\n{entry.Owner.Source}\n{string.Join('\n', entry.Owner.Parts)}")
            .Any(same => same.DistinctBy(entry => entry.Owner.Region).Count() > 1);
}
