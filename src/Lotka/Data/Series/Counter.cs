using Lotka.Data.Counts;
using Lotka.Data.Numbers;
using Lotka.Data.Periods;

namespace Lotka.Data.Series;

/// <summary>Turns a region's entries into one count a period.</summary>
internal sealed class Counter
{
    private readonly CaseEntries entries;
    private readonly Timeline timeline;
    private readonly CountReader counts;
    private readonly NumberStyle people;
    private readonly ReadOptions options;
    private readonly Notes notes;

    /// <param name="wanted">The entries of the regions that will be counted.</param>
    public Counter(CaseEntries entries, IEnumerable<Entry> wanted, ReadOptions options, Notes notes)
    {
        (this.entries, this.options, this.notes) = (entries, options, notes);
        timeline = TimelineOf(wanted);
        counts = new CountReader(entries, options, notes);
        people = NumberStyle.OfPeople(entries.All.Select(entry => entry.Population).Distinct(), null);
        Periods = new Regrouping(timeline.Kind, entries.All[0].Table.Grid.File, options, notes);
        foreach (var entry in entries.All)
        {
            if (timeline.Start(entry.Label) is { } start
                && (entry.Tally > 0 || (entry.Cell.Length > 0 && !Placeholders.IsMissing(entry.Cell))))
                Reported.List(start);
        }
    }

    /// <summary>The file holds what a fit was made from, so that its counts are not doubted again.</summary>
    public bool IsStored { get; init; }

    public Regrouping Periods { get; }

    /// <summary>Lists the first and last periods for which any region reported.</summary>
    public RegionCounts Reported { get; } = new(null);

    /// <summary>The days from the first of those periods to the last; null when there are none.</summary>
    public Period? Covered => Reported.LastListed == 0
        ? null
        : new Period(DateOnly.FromDayNumber(Reported.FirstListed),
            Period.OfDayNumber(timeline.Kind, Reported.LastListed).End);

    public bool IsExcluded(int start) => Exclusions.Hold(options, Period.OfDayNumber(timeline.Kind, start));

    public RegionCounts Count(RegionEntries region)
    {
        List<(int, Entry)> counted = [];
        var result =
            new RegionCounts(region.Name) { IsIndented = region.Entries[0].Owner.IsIndented, Counted = counted };
        var byPeriod = ByPeriod(region.Entries);
        var sum = new PeriodSum(counts, entries.PartNames, byPeriod.Values, options.SumRepeats, notes);
        Dictionary<string, RegionCounts> pieces = [];
        List<int> faulty = [];
        foreach (var (start, same) in byPeriod)
        {
            result.List(start);
            try
            {
                var shares = Shares(same).ConvertAll(share => sum.Addends(share, start, timeline.Kind));
                foreach (var entry in shares.SelectMany(share => share))
                    counted.Add((start, entry));
                if (People(shares[0]) is { } number)
                    result.People[start] = number;
                // An excluded running total must not set the next period's cases.
                if (options.Cumulative == true && IsExcluded(start))
                    faulty.Add(start);
                else
                    AddUp([.. shares.SelectMany(share => share)], start, result, pieces);
            }
            catch (InputException) when (IsExcluded(start))
            {
                result.Cases.Remove(start);
                faulty.Add(start);
            }
        }
        if (pieces.Count > 1 && !sum.HasTotals && options.Cumulative != true)
            result.Pieces.AddRange(pieces.Values);
        CheckRunningTotal(result, region.Entries[0].Table.Grid.File + (region.Name is null ? "" : $" ({region.Name})"));
        // A mistake in an excluded period does no harm. The zero keeps its place until it is made a gap.
        faulty.ForEach(start => result.Cases[start] = 0);
        return result;
    }

    // A mistake among the dates of other regions, or outside the days asked for, must not stop the reading of the rest.
    private Timeline TimelineOf(IEnumerable<Entry> wanted)
    {
        try
        {
            var tried = notes.Copy();
            var whole = new Timeline(entries.Evidence(entries.All), options, tried);
            notes.AddAll(tried);
            return whole;
        }
        catch (InputException)
        {
            var asked = new AskedDays(wanted.Select(entry => entry.Label), entries.Heading, options);
            List<Entry> some = [.. wanted.Where(entry => asked.Side(entry.Label) == 0)];
            if (some.Count == 0 || some.Count == entries.All.Count)
                throw;
            notes.Add("Some dates outside what was asked for do not fit the others, and were not read.");
            notes.Use("from", "to");
            return new Timeline(entries.Evidence(some), options, notes);
        }
    }

    // Each of several chosen counts, and each of a week's reports, is checked apart from the others.
    // A running total needs only the last.
    private List<List<Entry>> Shares(List<Entry> same)
    {
        if (same.Count == 1)
            return [same];
        if (options.Cumulative == true && same.Exists(entry => timeline.Share(entry.Label).Length > 0))
            same = [.. same.GroupBy(entry => entry.Owner).Select(own => own.MaxBy(counts.Peek)!)];
        return [.. same.GroupBy(entry => (entry.Owner.Source, timeline.Share(entry.Label)))
            .Select(share => share.ToList())];
    }

    private void AddUp(List<Entry> addends, int start, RegionCounts region, Dictionary<string, RegionCounts> pieces)
    {
        foreach (var entry in addends)
        {
            if (counts.Read(entry) is not { } cases)
                continue;
            region.Add(start, cases);
            string share = timeline.Share(entry.Label) is not Timeline.Leftover and var own ? own : "";
            if (entries.IsLineList
                || (entry.Owner.Parts.Length == 0 && entry.Owner.Source.Length == 0 && share.Length == 0))
                continue;
            string name = string.Join(", ", entry.Owner.Parts.Append(entry.Owner.Source).Append(share)
                .Prepend(region.Name)
                .Where(part => part is { Length: > 0 }));
            if (!pieces.TryGetValue(name, out var piece))
                pieces[name] = piece = new RegionCounts(name);
            piece.Add(start, cases);
        }
        if (addends.Exists(entry => counts.Read(entry) is null) && region.Cases.ContainsKey(start))
            notes.Add("In some periods a part is missing, so that their sum is of the other parts and may be too low.");
    }

    // What lies outside the days asked for is not read, so a mistake there does no harm.
    // A running total needs the period before.
    private Dictionary<int, List<Entry>> ByPeriod(List<Entry> some)
    {
        int from = options.Cumulative == true ? 0 : options.From?.DayNumber ?? 0,
            to = options.To?.DayNumber ?? int.MaxValue;
        var byPeriod = new Dictionary<int, List<Entry>>();
        foreach (var entry in some)
        {
            if (timeline.Start(entry.Label) is not { } start || Periods.Start(start) < from
                || Periods.Start(start) > to)
                continue;
            if (!byPeriod.TryGetValue(start, out var same))
                byPeriod[start] = same = [];
            same.Add(entry);
        }
        return byPeriod;
    }

    // Parts that all give the same population repeat the region's; otherwise each gives its own.
    private double? People(List<Entry> addends)
    {
        var numbers = new List<double>();
        foreach (var entry in addends)
        {
            if (entry.Population.Length > 0 && people.Read(entry.Population) is > 0 and var number)
                numbers.Add(number);
        }
        if (numbers.Count > 1)
            notes.Add("Where parts were added up, so were their populations, unless all gave the same.");
        return numbers.Count == 0 ? null
            : numbers.TrueForAll(number => number == numbers[0]) ? numbers[0]
            : numbers.Sum();
    }

    private void CheckRunningTotal(RegionCounts region, string place)
    {
        if (entries.IsLineList || region.Cases.Count == 0)
            return;
        if (options.Cumulative == true)
        {
            notes.Use("cumulative");
            RunningTotals.Difference(region, timeline.Kind, place, notes);
        }
        else if (!IsStored && RunningTotals.Suspect(entries.Name, region, timeline.Kind, place) is var (text, refuses))
        {
            notes.Use("cumulative");
            if (options.Cumulative is null)
                notes.Add(refuses ? throw new InputException(text) : text);
        }
    }
}
