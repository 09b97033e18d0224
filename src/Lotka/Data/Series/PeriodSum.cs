using Lotka.Data.Counts;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>Several entries for one region and period: parts to add, totals that must not be added to them, or a mistake.</summary>
internal sealed class PeriodSum(CountReader counts, List<string> partNames, Notes notes)
{
    private readonly Dictionary<string, bool> isTotal = [];

    /// <summary>The entries that together count each case once.</summary>
    public List<Entry> Addends(List<Entry> entries, int start, PeriodKind kind)
    {
        if (entries.Count == 1 || entries[0].Tally > 0)
            return entries;
        // Sheets for neighbouring years may both list the week between them, and fill it in once.
        if (entries.Exists(entry => entry.Table != entries[0].Table) && entries.FindAll(entry => entry.Cell.Length > 0) is var filled)
            entries = filled.Count > 0 ? filled : [entries[0]];
        RefuseRepeats(entries, start, kind);
        var kept = WithoutOverlaps(entries);
        if (kept.Count > 2 && kept.Find(entry => IsUnlabelledTotal(entry, kept)) is { } total)
            kept = [total];
        if (kept.Count < entries.Count)
            notes.Add("Where a period has both a total and its parts, only the total was counted.");
        if (kept.Count > 1)
            notes.Add($"The counts for one period were added up over {Phrase.List(partNames)}.");
        if (kept.Exists(entry => counts.Read(entry) is null) && kept.Exists(entry => counts.Read(entry) is not null))
            notes.Add("In some periods a part is missing, so that their sum is of the other parts and may be too low.");
        return kept;
    }

    private static void RefuseRepeats(List<Entry> entries, int start, PeriodKind kind)
    {
        var seen = new Dictionary<string, Entry>();
        foreach (var entry in entries)
        {
            string key = Names.Key(string.Join('|', entry.Owner.Parts));
            if (seen.TryAdd(key, entry) && entry.Table == entries[0].Table)
                continue;
            var first = seen[key] == entry ? entries[0] : seen[key];
            string region = entry.Owner.Region is null ? "" : $" for {Phrase.Quote(entry.Owner.Region)}";
            throw new InputException(
                $"{entry.Place}: the date {Phrase.Quote(entry.Label.Text)} is repeated: the {Phrase.Noun(kind)} of "
                + $"{Phrase.Day(start)}{region} is already at {(first.Table == entry.Table ? first.Spot : first.Place)}, and no column "
                + "tells the two apart. "
                + "Remove or merge one; if they are different places, name their column with --region-column.");
        }
    }

    // The widest totals first; an entry that shares cases with one already taken is left out.
    private List<Entry> WithoutOverlaps(List<Entry> entries)
    {
        List<Entry> totals = [.. entries.Where(entry => entry.Owner.Parts.Any(IsTotal))];
        if (totals.Count == 0)
            return entries;
        var kept = new List<Entry>();
        var widestFirst = totals.Where(entry => counts.Read(entry) is not null)
            .OrderBy(entry => entry.Owner.Parts.Count(part => !IsTotal(part)))
            .ThenBy(entry => string.Concat(entry.Owner.Parts.Select(part => IsTotal(part) ? '0' : '1')), StringComparer.Ordinal);
        foreach (var total in widestFirst.Where(total => !kept.Exists(other => Overlap(total, other))))
            kept.Add(total);
        return [.. kept, .. entries.Except(totals).Where(entry => !kept.Exists(total => Overlap(entry, total)))];
    }

    private bool Overlap(Entry a, Entry b) =>
        a.Owner.Parts.Zip(b.Owner.Parts, (x, y) => x == y || IsTotal(x) || IsTotal(y)).All(shared => shared);

    private bool IsTotal(string part) => isTotal.TryGetValue(part, out bool known) ? known : isTotal[part] = Vocabulary.IsTotal(part);

    // A province's own row among its districts: its district cell is blank or repeats its name, and its count is their sum.
    private bool IsUnlabelledTotal(Entry entry, List<Entry> all) =>
        Array.Exists(entry.Owner.Parts, part => part.Length == 0 || part == entry.Owner.Region)
            && counts.Read(entry) * 2 == all.Sum(counts.Read);
}
