using Lotka.Data;

namespace Lotka.Results;

/// <summary>The cases counted in a run of days, none of them missing.</summary>
internal sealed class PeriodCount(Period period, double cases)
{
    public Period Period { get; } = period;

    public double Cases { get; } = cases;

    public double Days { get; } = period.Days;

    /// <summary>The period's centre, on the scale of <see cref="DateOnly.DayNumber"/>.</summary>
    public double Middle { get; } = period.Start.DayNumber + period.Days / 2.0;

    /// <summary>The observed periods that start within <paramref name="span"/>.</summary>
    public static PeriodCount[] Observed(CaseSeries series, Period span) =>
    [
        .. series.Observations
            .Where(observation => observation.Cases is not null && span.Contains(observation.Period.Start))
            .Select(observation => new PeriodCount(observation.Period, observation.Cases.GetValueOrDefault())),
    ];

    /// <summary>∫ e^{λ(t − origin)} dt over the period.</summary>
    public double Integral(double lambda, double origin)
    {
        double x = lambda * Days / 2;
        return Math.Exp(lambda * (Middle - origin)) * Days * (x == 0 ? 1 : Math.Sinh(x) / x);
    }

    /// <summary>The derivative of log <see cref="Integral"/> by λ: the mean time of the period's cases.</summary>
    public double MeanTime(double lambda, double origin)
    {
        double x = lambda * Days / 2;
        return Middle - origin + Days / 2 * (Math.Abs(x) < 1e-3 ? x / 3 : 1 / Math.Tanh(x) - 1 / x);
    }
}
