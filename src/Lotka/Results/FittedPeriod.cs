using Lotka.Data;

namespace Lotka.Results;

/// <summary>One period's count, its expected value, and the 95% interval of a new count.</summary>
internal sealed record FittedPeriod(Period Period, long? Cases, Estimate Mean, double PredictedLower, double PredictedUpper)
{
    /// <summary>The effective reproduction number, as a mean over the period.</summary>
    public Estimate? Rt { get; init; }

    /// <summary>Whether the counts are too few, or too doubtful, to tell transmission in this period.</summary>
    public bool IsUninformed { get; init; }
}

/// <param name="Coverage95">The share of counts inside their 95% predictive interval.</param>
/// <param name="ResidualAutocorrelation">At lag 1, of log((count + ½) / (mean + ½)).</param>
internal sealed record FitChecks(double Coverage95, double? ResidualAutocorrelation);
