using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>Finds the regions that are sums of others, by their names, their indentation or their numbers.</summary>
internal static class Subtotals
{
    /// <summary>
    /// How far from the sum of its parts a total may be, as a share of it, when its name also suggests one.
    /// </summary>
    public const double Slack = 0.03;

    private const int MostLevels = 5;

    /// <summary>The regions that remain, which together count each case once.</summary>
    public static List<RegionCounts> Remove(List<RegionCounts> regions, bool compareNumbers, Notes notes)
    {
        var parts = regions.FindAll(region => !Vocabulary.IsTotal(region.Name!));
        parts = [.. parts.Where((region, i) => region.IsIndented || i + 1 == parts.Count || !parts[i + 1].IsIndented)];
        for (int level = 0; compareNumbers && level < MostLevels && parts.Count > 2; level++)
        {
            var sums = SumsOfNeighbours(parts);
            sums = sums.Count > 0 ? sums : SecondLevel(parts);
            if (parts.RemoveAll(sums.Contains) == 0)
                break;
        }
        var (kept, places) = (parts.ToHashSet(), new List<RegionCounts>());
        foreach (var region in regions.Where(region =>
            Vocabulary.IsTotal(region.Name!) && !Vocabulary.SaysTotal(region.Name!)))
        {
            if (!compareNumbers || !CouldBeSum(
                region, regions.FindAll(other => other == region || kept.Contains(other) || IsOpen(other))))
                places.Add(region);
        }
        if (places.Count > 0)
            notes.Add("Counted as places, since their cases are not the sum of "
                + $"others: {Phrase.List(places.Select(place => place.Name!), 6)}.");
        parts = regions.FindAll(region => kept.Contains(region) || places.Contains(region));
        return parts.Count > 0 ? parts : [regions.MaxBy(region => region.Total)!];
    }

    private static bool IsOpen(RegionCounts region) =>
        Vocabulary.IsTotal(region.Name!) && Vocabulary.CouldBePlace(region.Name!);

    // "National" may include places that are not listed. "Soma" must add up the others, or a run of them beside it.
    private static bool CouldBeSum(RegionCounts region, List<RegionCounts> all)
    {
        int at = all.IndexOf(region);
        long Shared(RegionCounts other) => region.Cases.Keys.Sum(other.Cases.GetValueOrDefault);
        bool Matches(IEnumerable<RegionCounts> members) => RegionCounts.Sum(null, members) is var sum
            && region.Cases.Sum(period =>
                Math.Abs(period.Value - sum.Cases.GetValueOrDefault(period.Key))) <= Slack * region.Total;
        bool MatchesRun(IEnumerable<RegionCounts> beside)
        {
            long sum = 0;
            return Matches(beside.TakeWhile(other => (sum += Shared(other)) <= (1 + Slack) * region.Total).ToList());
        }
        var others = all.FindAll(other => other != region);
        return Vocabulary.CouldBePlace(region.Name!)
            ? region.Total > 0 && (Matches(others) || Matches(others.Where(other => !IsOpen(other)))
                || MatchesRun(all.Skip(at + 1)) || MatchesRun(all.Take(at).Reverse()))
            : others.Count == 0 || region.Total >= (1 - Slack) * all.Where((_, i) => Math.Abs(i - at) == 1).Min(Shared);
    }

    // A subtotal stands just above or just below the regions that it adds up.
    private static HashSet<RegionCounts> SumsOfNeighbours(List<RegionCounts> regions)
    {
        var above = SumsOfFollowing(regions);
        var below = SumsOfFollowing([.. Enumerable.Reverse(regions)]);
        return below.Count > above.Count ? below : above;
    }

    private static HashSet<RegionCounts> SumsOfFollowing(List<RegionCounts> regions)
    {
        long[] before = new long[regions.Count + 1];
        for (int i = 0; i < regions.Count; i++)
            before[i + 1] = before[i] + regions[i].Total;
        var (sums, copies) = (new HashSet<RegionCounts>(), new List<RegionCounts>());
        for (int i = 0; i + 1 < regions.Count; i++)
        {
            int end = Array.BinarySearch(before, i + 1, regions.Count - i, (2 * before[i + 1]) - before[i]);
            if (end <= i + 1 || !HasEvidence(regions[i]))
                continue;
            var members = regions.GetRange(i + 1, end - i - 1).FindAll(member => member.Total > 0);
            if (Mismatch(regions[i], RegionCounts.Sum(null, members)) > 0)
                continue;
            if (members.Count == 1)
                copies.Add(regions[i]);
            else if (!IsProportional(regions[i], members[0]))
                sums.Add(regions[i]);
        }
        // A province of one district equals it, which means something only in a table that has other subtotals.
        return sums.Count > 0 ? [.. sums, .. copies] : sums;
    }

    // A whole level in any order, such as zones among facilities: the largest few, or those named alike, add up to all the rest.
    // Exports compute each level separately, so with many regions the two may differ a little.
    private static HashSet<RegionCounts> SecondLevel(List<RegionCounts> regions)
    {
        List<RegionCounts> bySize = [.. regions.OrderByDescending(region => region.Total)];
        double half = regions.Sum(region => region.Total) / 2.0, tolerance = regions.Count >= 20 ? 0.005 * half : 0;
        int largest = 0;
        for (double sum = 0; largest < bySize.Count && sum < half - tolerance; largest++)
            sum += bySize[largest].Total;
        var levels = regions.GroupBy(region => Vocabulary.Of(region.Name!) & Meaning.Place).Select(alike => alike.ToList())
            .Prepend(bySize[..largest]);
        foreach (var level in levels.Where(level => level.Count > 0 && level.Count * 2 < regions.Count))
        {
            var (sum, rest) = (RegionCounts.Sum(null, level), regions.Except(level).Where(region => region.Total > 0).ToList());
            if (HasEvidence(sum) && rest.Count > level.Count && Mismatch(sum, RegionCounts.Sum(null, rest)) <= tolerance
                && !IsProportional(sum, rest[0]))
                return [.. level];
        }
        return [];
    }

    // Small counts in a period or two add up by chance.
    private static bool HasEvidence(RegionCounts region) => region.Cases.Values.Count(cases => cases > 0) >= 3 && region.Total >= 20;

    private static long Mismatch(RegionCounts a, RegionCounts b) =>
        a.Cases.Keys.Union(b.Cases.Keys).Sum(start => Math.Abs(a.Cases.GetValueOrDefault(start) - b.Cases.GetValueOrDefault(start)));

    // Series that are multiples of one another add up in every period if they do in one, which proves nothing.
    private static bool IsProportional(RegionCounts sum, RegionCounts member)
    {
        double share = (double)member.Total / sum.Total;
        return sum.Cases.All(period => Math.Abs(member.Cases.GetValueOrDefault(period.Key) - (share * period.Value)) < 0.01);
    }
}
