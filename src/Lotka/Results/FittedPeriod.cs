using Lotka.Data;

namespace Lotka.Results;

/// <summary>One period's count, and what the fit makes of it.</summary>
public sealed record FittedPeriod
{
    internal FittedPeriod(Period period, long? cases, Estimate mean, double lower, double upper) =>
        (Period, Cases, Mean, PredictedLower, PredictedUpper) = (period, cases, mean, lower, upper);

    /// <summary>Its days.</summary>
    public Period Period { get; }

    /// <summary>The count; null where it is missing.</summary>
    public long? Cases { get; }

    /// <summary>The expected count.</summary>
    public Estimate Mean { get; }

    /// <summary>The lower end of the 95% range of a new count.</summary>
    public double PredictedLower { get; }

    /// <summary>The upper end of that range.</summary>
    public double PredictedUpper { get; }

    /// <summary>The effective reproduction number over the period; null where the counts cannot tell it.</summary>
    public Estimate? Rt { get; internal init; }

    /// <summary>
    /// The growth rate per day that the period's fitted transmission would keep up if it lasted. Null where
    /// <see cref="Rt"/> is, and when transmission is constant.
    /// </summary>
    public Estimate? Lambda { get; internal init; }

    /// <summary>The Euler–Lotka R0 of <see cref="Lambda"/> with the fitted rates: the period's mean R0.</summary>
    public Estimate? R0 { get; internal init; }

    /// <summary>Whether the counts are too few, or too doubtful, to tell transmission in this period.</summary>
    internal bool IsUninformed { get; init; }
}
