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
    private readonly PeriodSum sum;
    private readonly NumberStyle people;
    private readonly ReadOptions options;
    private readonly Notes notes;

    public Counter(CaseEntries entries, ReadOptions options, Notes notes)
    {
        (this.entries, this.options, this.notes) = (entries, options, notes);
        timeline = new Timeline(entries.Evidence(), options, notes);
        counts = new CountReader(entries, options, notes);
        sum = new PeriodSum(counts, entries.PartNames, notes);
        people = NumberStyle.OfPeople(entries.All.Select(entry => entry.Population).Distinct(), null);
        Periods = new Regrouping(timeline.Kind, entries.All[0].Table.Grid.File, options, notes);
        foreach (var entry in entries.All)
        {
            if (timeline.Start(entry.Label) is { } start && (entry.Tally > 0 || (entry.Cell.Length > 0 && !Marks.IsMissing(entry.Cell))))
                Reported.List(start);
        }
    }

    public Regrouping Periods { get; }

    /// <summary>Lists the first and last periods for which any region reported.</summary>
    public RegionCounts Reported { get; } = new(null);

    /// <summary>The days from the first of those periods to the last; null when there are none.</summary>
    public Period? Covered => Reported.LastListed == 0
        ? null
        : new Period(DateOnly.FromDayNumber(Reported.FirstListed), PeriodFrom(Reported.LastListed).End);

    public RegionCounts Count(RegionEntries region)
    {
        List<(int, Entry)> counted = [];
        var result = new RegionCounts(region.Name) { IsIndented = region.Entries[0].Owner.IsIndented, Counted = counted };
        List<int> faulty = [];
        foreach (var (start, same) in ByPeriod(region.Entries))
        {
            result.List(start);
            try
            {
                var addends = sum.Addends(same, start, timeline.Kind);
                counted.AddRange(addends.Select(entry => (start, entry)));
                if (People(addends) is { } number)
                    result.People[start] = number;
                foreach (var entry in addends)
                {
                    if (counts.Read(entry) is { } cases)
                        result.Cases[start] = result.Cases.GetValueOrDefault(start) + cases;
                }
            }
            catch (InputException) when (Exclusions.Hold(options, PeriodFrom(start)))
            {
                result.Cases.Remove(start);
                faulty.Add(start);
            }
        }
        CheckRunningTotal(result, region.Entries[0].Table.Grid.File + (region.Name is null ? "" : $" ({region.Name})"));
        // A mistake in an excluded period does no harm. The zero keeps its place until it is made a gap.
        faulty.ForEach(start => result.Cases[start] = 0);
        return result;
    }

    private Period PeriodFrom(int start) => Period.Of(timeline.Kind, DateOnly.FromDayNumber(start));

    // What lies outside --from and --to is not read, so a mistake there does no harm. A running total needs the period before.
    private Dictionary<int, List<Entry>> ByPeriod(List<Entry> some)
    {
        int from = options.Cumulative == true ? 0 : options.From?.DayNumber ?? 0, to = options.To?.DayNumber ?? int.MaxValue;
        var byPeriod = new Dictionary<int, List<Entry>>();
        foreach (var entry in some)
        {
            if (timeline.Start(entry.Label) is not { } start || Periods.Start(start) < from || Periods.Start(start) > to)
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
        return numbers.Count == 0 ? null : numbers.TrueForAll(number => number == numbers[0]) ? numbers[0] : numbers.Sum();
    }

    private void CheckRunningTotal(RegionCounts region, string place)
    {
        if (entries.IsLineList || options.Cumulative == false || region.Cases.Count == 0)
            return;
        if (options.Cumulative == true)
        {
            RunningTotals.Difference(region, timeline.Kind, place, notes);
            return;
        }
        RunningTotals.RefuseByName(entries.Name, place);
        RunningTotals.RefuseByShape(region, timeline.Kind, place, notes);
    }
}
