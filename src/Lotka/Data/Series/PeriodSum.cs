using Lotka.Data.Counts;
using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>
/// Several entries for one region and period: parts to add, totals that must not be added to them, or a mistake.
/// </summary>
/// <param name="periods">All of the region's entries, a period at a time.</param>
internal sealed class PeriodSum(
    CountReader counts, List<string> partNames, IEnumerable<List<Entry>> periods, bool addsRepeats, Notes notes)
{
    private readonly Dictionary<(int, string), bool> isTotal = [];

    public bool HasTotals => isTotal.ContainsValue(true);

    /// <summary>The entries that together count each case once.</summary>
    public List<Entry> Addends(List<Entry> entries, int start, PeriodKind kind)
    {
        if (entries.Count == 1 || entries[0].Tally > 0)
            return entries;
        // Sheets for neighbouring years may both list the week between them, and fill it in once.
        if (entries.Exists(entry => entry.Table != entries[0].Table)
            && entries.FindAll(entry => entry.Cell.Length > 0) is var filled)
            entries = filled.Count > 0 ? filled : [entries[0]];
        CheckRepeats(entries, start, kind);
        var kept = WithoutOverlaps(entries);
        if (kept.Count < entries.Count)
            notes.Add("Where a period has both a total and its parts, only the total was counted.");
        if (kept.Exists(entry => !entry.Owner.Parts.SequenceEqual(kept[0].Owner.Parts)))
            notes.Add($"The counts for one period were added up over {Phrase.List(partNames)}.");
        return kept;
    }

    private void CheckRepeats(List<Entry> entries, int start, PeriodKind kind)
    {
        var seen = new Dictionary<string, Entry>();
        foreach (var entry in entries)
        {
            string key = Names.Key(string.Join('|', entry.Owner.Parts));
            if (seen.TryAdd(key, entry) && entry.Table == entries[0].Table)
                continue;
            if (addsRepeats)
            {
                notes.Use("sum");
                notes.Add(entry.Table == entries[0].Table
                    ? $"Rows that repeat a period and region were added up, as {Advice.Setting("sum")} asks. "
                        + "A row entered twice counts twice."
                    : $"{Doubt.AddedTables}, as {Advice.Setting("sum")} asks. "
                        + "A case that is in two of them counts twice.");
                return;
            }
            var first = seen[key] == entry ? entries[0] : seen[key];
            string region = entry.Owner.Region is null ? "" : $" for {Phrase.Quote(entry.Owner.Region)}";
            throw new InputException($"{entry.Place}: the date {Phrase.Quote(entry.Label.Text)} is repeated: "
                + $"the {Phrase.Noun(kind)} of {Phrase.Day(start)}{region} is already "
                + $"at {(first.Table == entry.Table ? first.Spot : first.Place)}, and no column tells the two apart. "
                + $"Remove one; if they are parts to add up, give {Advice.Setting("sum")}; "
                + $"if they are different places, name their column with {Advice.Setting("region_column")}.");
        }
    }

    // The widest totals first; an entry that shares cases with one already taken is left out.
    private List<Entry> WithoutOverlaps(List<Entry> entries)
    {
        var totals = entries.FindAll(entry => Totals(entry).Contains(true));
        if (totals.Count == 0)
            return entries;
        var kept = new List<Entry>();
        var widestFirst = totals.Where(entry => counts.Read(entry) is not null)
            .OrderBy(entry => Totals(entry).Count(total => !total))
            .ThenBy(entry => string.Concat(Totals(entry).Select(total => total ? '0' : '1')), StringComparer.Ordinal);
        foreach (var total in widestFirst.Where(total => !kept.Exists(other => Overlap(total, other))))
            kept.Add(total);
        return [.. kept, .. entries.Except(totals).Where(entry => !kept.Exists(total => Overlap(entry, total)))];
    }

    // Equal parts are repeats, which are added only on request.
    private bool Overlap(Entry a, Entry b) => !a.Owner.Parts.SequenceEqual(b.Owner.Parts)
        && a.Owner.Parts.Zip(b.Owner.Parts).Index().All(pair => pair.Item.First == pair.Item.Second
            || IsTotal(a, pair.Index) || IsTotal(b, pair.Index));

    private IEnumerable<bool> Totals(Entry entry) => entry.Owner.Parts.Select((_, level) => IsTotal(entry, level));

    // A province's own row among its districts is blank there or repeats its name. So may a real place, and the numbers
    // decide.
    private bool IsTotal(Entry entry, int level)
    {
        string part = entry.Owner.Parts[level];
        if (!isTotal.TryGetValue((level, part), out bool known))
        {
            bool named = Vocabulary.IsTotal(part);
            bool inDoubt = named ? !Vocabulary.IsSurelyTotal(part) : part.Length == 0 || part == entry.Owner.Region;
            isTotal[(level, part)] = known = inDoubt ? IsSumOfOthers(level, part) : named;
        }
        return known;
    }

    private bool IsSumOfOthers(int level, string part)
    {
        List<(double Own, double Parts, int Others)> sums = [];
        foreach (var period in periods)
        {
            var sides = period.Where(entry => entry.Owner.Parts.Length > level)
                .ToLookup(entry => entry.Owner.Parts[level] == part);
            var others = sides[false].Where(entry => !Vocabulary.IsSurelyTotal(entry.Owner.Parts[level])).ToList();
            if (sides[true].Any() && others.Count > 0)
                sums.Add((sides[true].Sum(counts.Peek), others.Sum(counts.Peek), others.Count));
        }
        sums.RemoveAll(sum => sum.Own + sum.Parts == 0);
        return (sums.Count > 2 || sums.Exists(sum => sum.Others > 1))
            && (sums.Count(sum => sum.Own == sum.Parts) * 2 > sums.Count
                || Subtotals.Covers(sums.ConvertAll(sum => (sum.Own, sum.Parts)), Subtotals.MostOver(part)));
    }
}
