using Lotka.Data;

namespace Lotka.Interventions;

/// <summary>The time that scenarios are compared over.</summary>
/// <param name="Origin">The model's day 0: the first day of a fit's series.</param>
/// <param name="Beginning">The day that a file's times, such as "6 months", are counted from.</param>
/// <param name="Horizon">
/// The days whose cases are counted: from the beginning, widened to a fit's whole periods.
/// </param>
/// <param name="IsDated">False for a bare model whose file has no dates, so that its days are shown as numbers.</param>
internal sealed record Calendar(DateOnly Origin, DateOnly Beginning, Period Horizon, bool IsDated)
{
    private const int UsualYears = 3;
    private static readonly DateOnly Undated = new(2001, 1, 1);

    /// <param name="own">The times at the top of the file.</param>
    /// <param name="series">The fitted series; null for a bare model.</param>
    public static Calendar Of(Section top, Timing own, IReadOnlyList<Timing> interventions, CaseSeries? series)
    {
        // By default it begins when the data end, unless an intervention starts sooner or all of them start later.
        var earliest = interventions.Append(own).Min(timing => timing.Start?.Date);
        var now = series?.Span.Next ?? earliest ?? Undated;
        var beginning = own.Start?.From(now)
            ?? interventions.Min(timing => (DateOnly?)(timing.Start?.Date ?? now)) ?? now;
        var origin = series?.Span.Start ?? (now < beginning ? now : beginning);
        if (beginning < origin && own.Start is not null)
            throw top.Error($"the fitted series starts later, on {Wording.Date(origin)}. Give that day or a later one.",
                Timing.StartKeys);
        beginning = beginning < origin ? origin : beginning;

        // A counterfactual goes to the end of the data, if that is a year or more.
        var span = own.Span(beginning, beginning) ?? new Period(beginning,
            (series is not null && beginning.AddYears(1) <= now ? now : beginning.AddYears(UsualYears)).AddDays(-1));
        if (span.End >= (series is null ? origin : now).AddYears(CalendarSpan.MostYears))
            throw own.Error($"the comparison would reach over {CalendarSpan.MostYears} years ahead. "
                + "Check its dates and its duration.");
        if (span.Days <= 20 && top.Key(Timing.DurationKeys) is { } key && top.Toml.Text(key)!.All(char.IsAsciiDigit))
            throw own.Error("a plain number counts days. "
                + $"Write \"{span.Days} years\", or \"{span.Days} days\" if that is meant.");
        Period[] periods = [.. Period.Run(series?.Kind ?? PeriodKind.Day, origin, span.End)
            .Where(period => period.End >= beginning)];
        return new(origin, beginning, new Period(periods[0].Start, periods[^1].End),
            series is not null || earliest is not null);
    }

    /// <summary>The model's time at the start of a day.</summary>
    public int Day(DateOnly date) => date.DayNumber - Origin.DayNumber;

    public string Describe(DateOnly date) => IsDated ? Wording.Date(date) : $"day {Wording.Count(Day(date))}";

    public string Describe(Period span) => $"{Describe(span.Start)} to {Describe(IsDated ? span.End : span.Next)}";
}
