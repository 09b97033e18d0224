using Lotka.Data.Counts;

namespace Lotka.Data.Series;

/// <summary>One region's numbers, keyed by the day number on which each period starts.</summary>
internal sealed class RegionCounts(string? name)
{
    public string? Name => name;

    /// <summary>The periods that have a count.</summary>
    public Dictionary<int, long> Cases { get; } = [];

    public Dictionary<int, double> People { get; } = [];

    /// <summary>
    /// The counts of each facility, age group or column that was added up; none if there is only one.
    /// </summary>
    public List<RegionCounts> Pieces { get; } = [];

    /// <summary>The entries that were added up, each with its period.</summary>
    public IEnumerable<(int Start, Entry Entry)> Counted { get; init; } = [];

    /// <summary>The first and last periods that the file lists, with a count or without.</summary>
    public int FirstListed { get; private set; } = int.MaxValue;

    public int LastListed { get; private set; }

    public bool IsIndented { get; init; }

    public long Total => Cases.Values.Sum();

    /// <summary>The regions added up. A period has a count if any of them has one.</summary>
    public static RegionCounts Sum(string? name, IEnumerable<RegionCounts> regions)
    {
        var sum = new RegionCounts(name);
        foreach (var region in regions.Where(region => region.LastListed > 0))
        {
            sum.List(region.FirstListed);
            sum.List(region.LastListed);
            foreach (var (start, cases) in region.Cases)
                sum.Add(start, cases);
        }
        return sum;
    }

    public void Add(int start, long cases) => Cases[start] = Cases.GetValueOrDefault(start) + cases;

    public void List(int start) =>
        (FirstListed, LastListed) = (Math.Min(FirstListed, start), Math.Max(LastListed, start));

    public double? MeanPeople(int first, int last)
    {
        var people = new List<double>();
        foreach (var (start, number) in People)
        {
            if (start >= first && start <= last)
                people.Add(number);
        }
        // Sorted, so that the order of the file's rows cannot change the last digit.
        people.Sort();
        return people.Count == 0 ? null : people[0] == people[^1] ? people[0] : people.Average();
    }
}
