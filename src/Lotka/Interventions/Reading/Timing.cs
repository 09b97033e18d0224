using Lotka.Data;

namespace Lotka.Interventions;

/// <summary>The keys that say when an intervention acts, or what time a comparison covers.</summary>
internal sealed class Timing
{
    public static readonly string[] StartKeys = ["start", "from", "begin", "start_date", "start_day"],
        EndKeys = ["end", "until", "to", "end_date", "end_day"],
        DurationKeys = ["duration", "horizon", "length", "for", "duration_days"];

    private const int MostRounds = 240;
    private static readonly string[] Units = ["years", "months", "weeks", "days"];
    private readonly Section section;
    private readonly Moment? end;
    private readonly CalendarSpan? duration;

    public Timing(Section section)
    {
        this.section = section;
        (Start, end) = (section.Parsed(Moment.Parse, StartKeys), section.Parsed(Moment.Parse, EndKeys));
        CalendarSpan[] lengths =
            [.. Units.Select(unit => section.Parsed(count => CalendarSpan.Positive($"{count} {unit}"), unit))
                .Prepend(section.Parsed(CalendarSpan.Positive, DurationKeys)).OfType<CalendarSpan>()];
        duration = lengths.Length + (end is null ? 0 : 1) > 1
            ? throw Error("the length is given twice. Keep one of duration, end, years, months, weeks and days.")
            : lengths.FirstOrDefault();
    }

    public Moment? Start { get; }

    /// <summary>The days from a first one to the stated end; null if none is stated.</summary>
    /// <param name="beginning">The day that times are counted from.</param>
    public Period? Span(DateOnly first, DateOnly beginning) =>
        (end?.LastDay(beginning) ?? duration?.After(first).AddDays(-1)) is not { } last ? null
        : last >= first ? new Period(first, last)
        : throw Error("the end comes before the start. Give a later one.");

    public InputException Error(string fix) => section.Error(fix, [.. EndKeys, .. DurationKeys, .. Units]);

    /// <summary>Each round that starts within the comparison.</summary>
    /// <param name="usual">A round's length, if none is stated.</param>
    public Period[] Rounds(Calendar calendar, CalendarSpan usual)
    {
        var first = Start?.From(calendar.Beginning) ?? calendar.Beginning;
        if (first < calendar.Beginning || first > calendar.Horizon.End)
        {
            throw section.Error($"this is outside the comparison, which covers {calendar.Describe(calendar.Horizon)}. "
                + "Change it, or at the top of the file the comparison's own start or duration.", StartKeys);
        }
        var every = section.Parsed(CalendarSpan.Positive, "every", "repeat", "repeat_every");
        double? count = section.Number("rounds");
        if (count is not null && (every is null || count < 1 || !double.IsInteger(count.Value)))
            throw section.Error(
                "give a whole number of rounds, and the time between their starts, as in every = \"1 year\".",
                "rounds");
        var stated = Span(first, calendar.Beginning);
        if (every is null)
            return [stated ?? new Period(first, usual.After(first).AddDays(-1))];

        // With rounds, an end is that of the whole programme.
        var last = end is null ? calendar.Horizon.End : stated!.End;
        var length = duration ?? usual;
        if (length.After(first) > every.After(first))
            throw section.Error("each round would outlast the time between rounds. Give it a shorter duration.",
                "every", "repeat");
        Period[] rounds = [.. Enumerable.Range(0, (int)Math.Min(count ?? MostRounds + 1, MostRounds + 1))
            .Select(round => every.After(first, round)).TakeWhile(day => day <= last && day <= calendar.Horizon.End)
            .Select(day => new Period(day, length.After(day).AddDays(-1)))];
        return rounds.Length <= MostRounds
            ? rounds
            : throw section.Error($"this makes over {MostRounds} rounds. "
                + "Space them further apart, or give one long round.", "every", "repeat");
    }
}
