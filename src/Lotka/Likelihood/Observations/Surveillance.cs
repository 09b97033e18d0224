using Lotka.Data;

namespace Lotka.Likelihood;

/// <summary>From a day on, a case is so many times as likely to be reported as before.</summary>
/// <param name="Factor">Null when it is estimated.</param>
internal sealed record ReportingChange(DateOnly Day, double? Factor)
{
    public Unknown Unknown => Unknown.Positive($"reporting_{Wording.Date(Day).Replace('-', '_')}", new(1, 0.75));

    public double ShareAfter(Period period) =>
        Math.Clamp((period.Next.DayNumber - Day.DayNumber) / (double)period.Days, 0, 1);
}

/// <summary>How the cases that a model gives become the counts of a series. By default they are the same.</summary>
/// <param name="Known">
/// The span that was observed. After it, a column keeps the mean of its last year, and every report has arrived.
/// </param>
internal sealed record Surveillance(Period Known)
{
    /// <summary>The share of cases that is ever reported, before any change.</summary>
    public double Fraction { get; init; } = 1;

    /// <summary>Null unless that share is estimated. <see cref="Fraction"/> is then the middle of its range.</summary>
    public Unknown? UnsureFraction { get; init; }

    /// <summary>The share of each period's reports that was sent.</summary>
    public Measurements? Completeness { get; init; }

    /// <summary>The share of a period's reports that had arrived when the file was made.</summary>
    public Func<Period, double> Arrived { get; init; } = _ => 1;

    public IReadOnlyList<ReportingChange> Changes { get; init; } = [];

    /// <summary>The cases among each period's count that were infected elsewhere.</summary>
    public Measurements? Imported { get; init; }

    /// <summary>Without such a column, their number a day.</summary>
    public double ImportedPerDay { get; init; }

    /// <summary>Null when the number of people stays the same.</summary>
    public PopulationCurve? Population { get; init; }

    public bool HasImports => Imported is not null || ImportedPerDay > 0;

    public IEnumerable<ReportingChange> EstimatedChanges => Changes.Where(change => change.Factor is null);

    /// <summary>Those of the fit's unknowns that belong here.</summary>
    public IEnumerable<Unknown> Unknowns =>
        EstimatedChanges.Select(change => change.Unknown).Concat(UnsureFraction is { } share ? [share] : []);

    /// <summary>A period's count for each case that the model reports, apart from what is estimated.</summary>
    public double Share(Period period) => SteadyShare(period) * Value(Completeness, period, 1) * ArrivedOf(period);

    /// <summary>The share of a period's reports that the series holds by now.</summary>
    public double ArrivedOf(Period period) => period.Start > Known.End ? 1 : Arrived(period);

    /// <summary>The imported cases a day in a period, as the model would report them.</summary>
    public double Imports(Period period) => Imported is null
        ? ImportedPerDay / SteadyShare(period)
        : Value(Imported, period, 0) is > 0 and var cases ? cases / period.Days / Share(period) : 0;

    /// <summary>
    /// The counts as the model would report them. A period of which under a quarter of the usual is known is left out.
    /// </summary>
    public CaseSeries Corrected(CaseSeries series) => Rescaled(series, 1, _ => 0);

    /// <summary>The counts as they would be if reporting stayed the same.</summary>
    public CaseSeries Evened(CaseSeries series) => Rescaled(series, Fraction, _ => 0);

    /// <summary>
    /// The counts less the imported ones, as they would be if reporting stayed the same: the series for growth rates.
    /// </summary>
    public CaseSeries Local(CaseSeries series) =>
        Rescaled(series, Fraction, period => Imports(period) * period.Days * Share(period));

    private CaseSeries Rescaled(CaseSeries series, double scale, Func<Period, double> less) =>
        series.WithCounts(series.Observations.Select(seen =>
            seen.Cases is { } cases && Share(seen.Period) >= SteadyShare(seen.Period) / 4
                ? (long)Math.Round(Math.Max(0, cases - less(seen.Period)) * scale / Share(seen.Period))
                : (long?)null));

    private double SteadyShare(Period period) => Changes.Aggregate(
        Fraction * (Population?.Relative(period.Start.DayNumber + period.Days / 2.0) ?? 1),
        (share, change) => share * (1 + change.ShareAfter(period) * (change.Factor - 1 ?? 0)));

    private double Value(Measurements? column, Period period, double otherwise) => column is null
        ? otherwise
        : (period.Start > Known.End ? null : column.At(period.Start))
            ?? column.Within(YearUpTo(period.Start > Known.End ? Known.End : period.End))
                .Average(entry => (double?)entry.Value)
            ?? otherwise;

    private static Period YearUpTo(DateOnly day) => new(day.AddDays(-365), day);
}
