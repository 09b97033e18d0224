using Lotka.Data;
using Lotka.Models;

namespace Lotka.Likelihood;

/// <summary>
/// One weather variable over a series' periods. Where it is unknown, in a gap or after the series, it is at its
/// seasonal mean. Nothing dated after the series is used.
/// </summary>
internal sealed class Covariate
{
    // Most lags matter little, so the prior is narrow; its heavy tails leave a real effect nearly as large as
    // the data show it.
    private static readonly Prior Shrinkage = Prior.Student(4, 0.1);

    private readonly Measurements measured;
    private readonly Func<Period, double> usual;
    private readonly double[] anomalies;
    private readonly PeriodKind kind;

    /// <param name="measured">Over the series' own periods, and any before them.</param>
    public Covariate(Measurements measured, PeriodKind kind, Period span)
    {
        (this.measured, this.kind) = (measured, kind);
        (Period Period, double Value)[] known = [.. measured.Within(span)];
        usual = SeasonalCycle.Of(known, kind);
        anomalies = [.. measured.Periods.Zip(measured.Values,
            (period, value) => period.Start > span.End ? 0 : value - usual(period) ?? 0)];
        Mean = known.Average(entry => entry.Value);
        Deviation = Math.Sqrt(known.Average(entry => Math.Pow(Anomaly(entry.Period.Start, 0), 2)));
    }

    public string Name => measured.Name;

    public double Mean { get; }

    /// <summary>The standard deviation of a month's anomaly: the unit in which effects are estimated.</summary>
    public double Deviation { get; }

    // A lag is a month: so many periods.
    private int PeriodsInLag => kind switch { PeriodKind.Day => 30, PeriodKind.Week => 4, _ => 1 };

    /// <summary>The change in ρ that an anomaly of one <see cref="Deviation"/> brings so many months later.</summary>
    public Unknown Effect(int lag)
    {
        string plain = string.Concat(Name.Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        return new Unknown($"{(char.IsAsciiLetter(plain[0]) ? "" : "x")}{plain}_lag{lag}",
            Shrinkage, IsPositive: false);
    }

    public double Value(DateOnly day) =>
        usual(Period.Holding(day, kind, measured.Periods[0].Start))
        + anomalies.ElementAtOrDefault(measured.IndexOf(day));

    /// <summary>
    /// The mean departure from the seasonal mean over the month that ends <paramref name="lag"/> months before a
    /// day's period does.
    /// </summary>
    public double Anomaly(DateOnly day, int lag)
    {
        double sum = 0;
        for (int back = lag * PeriodsInLag; back < (lag + 1) * PeriodsInLag; back++)
        {
            var then = kind == PeriodKind.Month ? day.AddMonths(-back) : day.AddDays(-back * measured.Periods[0].Days);
            sum += anomalies.ElementAtOrDefault(measured.IndexOf(then));
        }
        return sum / PeriodsInLag;
    }

    public Covariate KnownOver(Period span) => new(measured, kind, span);
}
