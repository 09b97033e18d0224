using Lotka.Data.Words;

namespace Lotka.Data.Series;

/// <summary>Finds the regions that are sums of others, by their names, their indentation or their numbers.</summary>
internal static class Subtotals
{
    // How far from the sum of its parts a total may be, as a share of it, with no unassigned cases.
    private const double Slack = 0.03;

    // The most that a row may be of the others' sum, to be taken for their total by its numbers alone or with its name.
    private const double MostUnnamed = 1.25, MostNamed = 1.5;
    private const int MostLevels = 5, LeastPeriods = 3, LeastSteadyPeriods = 10;

    /// <summary>The regions that remain, which together count each case once.</summary>
    /// <param name="ofSum">Takes the notes that hold for their sum, and not for each of them.</param>
    public static List<RegionCounts> Remove(List<RegionCounts> regions, bool compareNumbers, Notes notes, Notes ofSum)
    {
        var named = regions.FindAll(region => Vocabulary.IsTotal(region.Name!));
        var parts = WithoutSums([.. regions.Except(named)], compareNumbers);
        var open = named.FindAll(region => !Vocabulary.SaysTotal(region.Name!));
        var candidates = regions.Intersect([.. parts, .. open]).ToList();
        var places = open.FindAll(region => !compareNumbers || !IsTheTotalItSounds(region, candidates));
        if (places.Count > 0)
            parts = WithoutSums([.. regions.Except(named.Except(places))], compareNumbers);
        if (places.Intersect(parts).Select(place => place.Name!).ToList() is [_, ..] names)
            notes.Add($"Counted as places, since their cases are not the sum of others: {Phrase.List(names, 6)}.");
        if (compareNumbers && parts.Count > 2 && parts.MaxBy(part => part.Total) is { } largest
            && IsTotalOfRest(largest, parts.FindAll(part => part != largest), places.Contains(largest), ofSum))
            parts.Remove(largest);
        return parts.Count > 0 ? parts : [regions.MaxBy(region => region.Total)!];
    }

    /// <summary>How many times the sum of its parts a total of this name may be, with cases that no part has.</summary>
    public static double MostOver(string name) =>
        Vocabulary.IsTotal(name) && !Vocabulary.NamesOnePlace(name) ? MostNamed : 1 + Slack;

    /// <summary>Whether some counts are hardly ever below the others, and at most so many times them in all.</summary>
    public static bool Covers(List<(double Own, double Others)> periods, double most)
    {
        double own = periods.Sum(period => period.Own);
        return own > 0 && own <= most * periods.Sum(period => period.Others)
            && periods.Sum(period => Math.Max(0, period.Others - period.Own)) <= Slack / 2 * own;
    }

    private static List<RegionCounts> WithoutSums(List<RegionCounts> all, bool compareNumbers)
    {
        List<RegionCounts> parts =
            [.. all.Where((region, i) => region.IsIndented || i + 1 == all.Count || !all[i + 1].IsIndented)];
        for (int level = 0; compareNumbers && level < MostLevels && parts.Count > 2; level++)
        {
            var sums = SumsOfNeighbours(parts);
            sums = sums.Count > 0 ? sums : SecondLevel(parts);
            if (parts.RemoveAll(sums.Contains) == 0)
                break;
        }
        return parts;
    }

    private static List<(double Own, double Others)> Beside(RegionCounts region, IEnumerable<RegionCounts> others)
    {
        var sum = RegionCounts.Sum(null, others).Cases;
        return [.. region.Cases.Select(period => ((double)period.Value, (double)sum.GetValueOrDefault(period.Key)))];
    }

    // "National" may include places that are not listed. "Soma" must cover the others, or add up a run beside it.
    private static bool IsTheTotalItSounds(RegionCounts region, List<RegionCounts> all)
    {
        int at = all.IndexOf(region);
        long Shared(RegionCounts other) => region.Cases.Keys.Sum(other.Cases.GetValueOrDefault);
        bool AddsUpRun(IEnumerable<RegionCounts> beside)
        {
            long sum = 0;
            var run = beside.TakeWhile(other => (sum += Shared(other)) <= (1 + Slack) * region.Total);
            return Covers(Beside(region, run), 1 + Slack);
        }
        if (Vocabulary.SaysAll(region.Name!))
        {
            return all.Count == 1
                || region.Total >= (1 - Slack) * all.Where((_, i) => Math.Abs(i - at) == 1).Min(Shared);
        }
        var others = all.FindAll(other => other != region && !Vocabulary.IsSurelyTotal(other.Name!));
        double most = MostOver(region.Name!);
        return Covers(Beside(region, others), most)
            || Covers(Beside(region, others.Where(other => !Vocabulary.IsTotal(other.Name!))), most)
            || AddsUpRun(all.Skip(at + 1)) || AddsUpRun(all.Take(at).Reverse());
    }

    // A country's row with some unassigned cases shares the others' cases, so it follows their sum more closely than
    // counting noise would let another place, and than they follow one another.
    private static bool IsTotalOfRest(RegionCounts region, List<RegionCounts> rest, bool soundsTotal, Notes notes)
    {
        var periods = Beside(region, rest).FindAll(period => period.Own + period.Others > 0);
        if (periods.Count < LeastPeriods || periods.Exists(period => period.Own < period.Others)
            || !HasEvidence(region) || !Covers(periods, soundsTotal ? double.MaxValue : MostUnnamed))
            return false;
        var next = rest.MaxBy(other => other.Total)!;
        double among = Scatter(Beside(next, rest.Where(other => other != next)));
        if (periods.Count >= LeastSteadyPeriods && 4 * Scatter(periods) < Math.Min(1, among) && among > 0.1)
            return true;
        notes.Add($"{Doubt.AddedTotal}: {Phrase.Quote(region.Name!)} is never below their sum. "
            + $"If it is their total, read it alone with {Advice.Setting("region")}.");
        return false;
    }

    // About 1 for independent Poisson counts in a constant ratio.
    private static double Scatter(List<(double Own, double Others)> periods)
    {
        double ratio = periods.Sum(period => period.Own) / Math.Max(1, periods.Sum(period => period.Others));
        return periods.Where(period => period.Own > 0).Select(period =>
                Math.Pow(period.Own - (ratio * period.Others), 2) / (period.Own + (ratio * ratio * period.Others)))
            .DefaultIfEmpty().Average();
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

    // A whole level in any order, such as zones among facilities: the largest few, or those named alike, add up to all
    // the rest. Exports compute each level separately, so with many regions the two may differ a little.
    private static HashSet<RegionCounts> SecondLevel(List<RegionCounts> regions)
    {
        List<RegionCounts> bySize = [.. regions.OrderByDescending(region => region.Total)];
        double half = regions.Sum(region => region.Total) / 2.0, tolerance = regions.Count >= 20 ? 0.005 * half : 0;
        int largest = 0;
        for (double sum = 0; largest < bySize.Count && sum < half - tolerance; largest++)
            sum += bySize[largest].Total;
        var levels = regions.GroupBy(region => Vocabulary.Of(region.Name!) & Meaning.Place)
            .Select(alike => alike.ToList()).Prepend(bySize[..largest]);
        foreach (var level in levels.Where(level => level.Count > 0 && level.Count * 2 < regions.Count))
        {
            var (sum, rest) =
                (RegionCounts.Sum(null, level), regions.Except(level).Where(region => region.Total > 0).ToList());
            if (HasEvidence(sum) && rest.Count > level.Count && Mismatch(sum, RegionCounts.Sum(null, rest)) <= tolerance
                && !IsProportional(sum, rest[0]))
                return [.. level];
        }
        return [];
    }

    // Small counts in a period or two add up by chance.
    private static bool HasEvidence(RegionCounts region) =>
        region.Cases.Values.Count(cases => cases > 0) >= 3 && region.Total >= 20;

    private static long Mismatch(RegionCounts a, RegionCounts b) =>
        a.Cases.Keys.Union(b.Cases.Keys)
            .Sum(start => Math.Abs(a.Cases.GetValueOrDefault(start) - b.Cases.GetValueOrDefault(start)));

    // Series that are multiples of one another add up in every period if they do in one, which proves nothing.
    private static bool IsProportional(RegionCounts sum, RegionCounts member)
    {
        double share = (double)member.Total / sum.Total;
        return sum.Cases.All(period =>
            Math.Abs(member.Cases.GetValueOrDefault(period.Key) - (share * period.Value)) < 0.01);
    }
}
