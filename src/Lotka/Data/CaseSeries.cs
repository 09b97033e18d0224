using Lotka.Files;

namespace Lotka.Data;

/// <summary>One period's count.</summary>
/// <param name="Period">The days that were counted.</param>
/// <param name="Cases">The count, or null when the period is missing. A gap is not a zero.</param>
public sealed record Observation(Period Period, long? Cases);

/// <summary>One region's case counts over consecutive periods.</summary>
public sealed partial class CaseSeries
{
    /// <summary>The name of <see cref="People"/>, which no column that a user asks for is likely to have.</summary>
    internal const string PeopleColumn = "(population)";

    /// <summary>Makes a series from counts in memory.</summary>
    /// <param name="kind">How often cases were counted.</param>
    /// <param name="first">The first day of the first period.</param>
    /// <param name="cases">A count for each period in order, null where it is missing.</param>
    /// <exception cref="InputException">
    /// There are no counts, one is negative, or months do not start on the 1st.
    /// </exception>
    public CaseSeries(PeriodKind kind, DateOnly first, IEnumerable<long?> cases)
    {
        ArgumentNullException.ThrowIfNull(cases);
        if (kind >= PeriodKind.Month && first.Day != 1)
            throw new InputException($"The series starts on {Wording.Date(first)}. Give the 1st of the month.");
        var observations = new List<Observation>();
        foreach (long? count in cases)
        {
            var period = Period.Of(kind, observations.Count == 0 ? first : observations[^1].Period.Next);
            if (count < 0)
                throw new InputException($"The count for {Wording.Date(period.Start)} is negative. "
                    + "Use null for a missing period.");
            observations.Add(new Observation(period, count));
        }
        Kind = kind;
        Observations = observations.Count > 0
            ? observations
            : throw new InputException("The series has no periods. Give at least one count.");
    }

    /// <summary>A series with another's name, notes and columns.</summary>
    internal CaseSeries(CaseSeries like, DateOnly first, IEnumerable<long?> cases)
        : this(like.Kind, first, cases)
    {
        (Region, Population, People, Columns) = (like.Region, like.Population, like.People, like.Columns);
        (Notes, OptionNotes, Incomplete, Source) = (like.Notes, like.OptionNotes, like.Incomplete, like.Source);
    }

    internal CaseSeries(CaseSeries like)
        : this(like, like.Span.Start, like.Observations.Select(observation => observation.Cases))
    {
    }

    /// <summary>How often cases were counted.</summary>
    public PeriodKind Kind { get; }

    /// <summary>Every period from the first to the last, gaps included.</summary>
    public IReadOnlyList<Observation> Observations { get; }

    /// <summary>The region's name as the file spells it, or null when the file has no regions.</summary>
    public string? Region { get; init; }

    /// <summary>The mean of the file's population column, or null when it has none.</summary>
    public double? Population { get; init; }

    /// <summary>Every guess made in reading the file that could change a number.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Those of <see cref="Notes"/> that can overturn a fit's answer.</summary>
    internal IEnumerable<string> Doubts => Notes.Where(Doubt.Is);

    /// <summary>
    /// The notes about this reading's options, which hold even where a saved fit's notes replace the rest.
    /// </summary>
    internal IReadOnlyList<string> OptionNotes { get; private init; } = [];

    /// <summary>The starts of the periods whose sum lacks much of its usual cases.</summary>
    internal IReadOnlyList<DateOnly> Incomplete { get; init; } = [];

    /// <summary>The path that was read, as it was given; null for a series made in memory.</summary>
    internal string? Source { get; init; }

    /// <summary>The file's population column, period by period.</summary>
    internal Measurements? People { get; init; }

    internal IColumns Columns { get; init; } = StoredColumns.None;

    /// <summary>What messages call the series: its file and region.</summary>
    internal string Label =>
        (Source is null ? "The series" : InputFile.NameOf(Source)) + (Region is null ? "" : $" ({Region})");

    /// <summary>Such as "61,364 cases in 216 months, 1997-01-01 to 2014-12-31".</summary>
    internal string Extent => $"{Wording.Count(Total, "case")} in {Wording.Count(Observed, Wording.Word(Kind))}, "
        + $"{Wording.Date(Span.Start)} to {Wording.Date(Span.End)}";

    internal Period Span => new(Observations[0].Period.Start, Observations[^1].Period.End);

    internal long Total => Observations.Sum(observation => observation.Cases ?? 0);

    internal int Observed => Observations.Count(observation => observation.Cases is not null);

    /// <summary>Reads one region's series from a case file. The path <c>-</c> is standard input.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, is ambiguous, or has several regions and none was chosen.
    /// </exception>
    public static CaseSeries Read(string path, ReadOptions? options = null) =>
        CaseFile.Read(path, options ?? new ReadOptions()).One();

    /// <summary>The periods that start within <paramref name="window"/>, or null when none does.</summary>
    internal CaseSeries? Within(Period window)
    {
        Observation[] kept = [.. Observations.Where(observation => window.Contains(observation.Period.Start))];
        return kept.Length == 0 ? null
            : new CaseSeries(this, kept[0].Period.Start, kept.Select(observation => observation.Cases));
    }

    /// <summary>The mean of <see cref="People"/> over the periods that start within a span.</summary>
    internal double? PeopleIn(Period span) =>
        People?.Within(span).Select(entry => entry.Value).ToArray() is [var first, ..] people
            ? Array.TrueForAll(people, other => other == first) ? first : people.Average()
            : null;

    /// <summary>The period that holds a day, if the series went on for ever.</summary>
    internal Period PeriodAt(DateOnly day) => Period.Holding(day, Kind, Span.Start);

    /// <summary>The same series with other counts, which may be more or fewer.</summary>
    internal CaseSeries WithCounts(IEnumerable<long?> cases) => new(this, Span.Start, cases);

    internal CaseSeries WithOptionNotes(IReadOnlyCollection<string> notes) =>
        new(this) { Notes = [.. Notes, .. notes], OptionNotes = [.. OptionNotes, .. notes] };

    /// <summary>The first periods alone, with the population that they give.</summary>
    internal CaseSeries KnownAt(int periods) =>
        new(this, Span.Start, Observations.Take(periods).Select(observation => observation.Cases))
        {
            Population = PeopleIn(new Period(Span.Start, Observations[periods - 1].Period.End)) ?? Population,
        };
}
