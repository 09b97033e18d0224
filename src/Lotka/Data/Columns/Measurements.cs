namespace Lotka.Data;

/// <summary>One quantity over consecutive periods.</summary>
/// <param name="Values">One for each period, null where it is missing.</param>
internal sealed record Measurements(string Name, IReadOnlyList<Period> Periods, IReadOnlyList<double?> Values)
{
    /// <summary>The place of the period that holds a day. Outside them, -1 or their number.</summary>
    public int IndexOf(DateOnly day)
    {
        if (day < Periods[0].Start)
            return -1;
        int low = 0;
        for (int high = Periods.Count; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = Periods[middle].End < day ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    public double? At(DateOnly day) => Values.ElementAtOrDefault(IndexOf(day));

    /// <summary>The periods that have a value and start within a span.</summary>
    public IEnumerable<(Period Period, double Value)> Within(Period span) =>
        Periods.Zip(Values).Where(pair => pair.Second is not null && span.Contains(pair.First.Start))
            .Select(pair => (pair.First, pair.Second!.Value));

    /// <summary>
    /// The quantity over other periods, each of these counting by its days there. A period that is less than half
    /// known is missing.
    /// </summary>
    /// <param name="isAmount">Whether it adds up over days, as rain does. If not, it is averaged.</param>
    public Measurements Over(IReadOnlyList<Period> periods, bool isAmount) =>
        new(Name, periods, [.. periods.Select(period => Over(period, isAmount))]);

    private double? Over(Period period, bool isAmount)
    {
        double sum = 0, days = 0;
        for (int index = Math.Max(0, IndexOf(period.Start));
            index < Periods.Count && Periods[index].Start <= period.End; index++)
        {
            if (Periods[index] == period)
                return Values[index];
            int shared = Periods[index].DaysShared(period);
            if (Values[index] is { } value)
                (sum, days) = (sum + shared * (isAmount ? value / Periods[index].Days : value), days + shared);
        }
        return 2 * days < period.Days ? null : sum / days * (isAmount ? period.Days : 1);
    }
}
