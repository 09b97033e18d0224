using Lotka.Data;

namespace Lotka.Results;

/// <summary>The exponential rise of one season.</summary>
/// <param name="Season">The season, or the span of a given window.</param>
/// <param name="Window">
/// From the first fitted period's first day to the last one's last day; null when there is no estimate.
/// </param>
/// <param name="Lambda">The growth rate per day, or null when a flag says why there is none.</param>
/// <param name="Flags">Constants of <see cref="SeasonFlags"/>.</param>
internal sealed record SeasonRise(Season Season, Period? Window, Estimate? Lambda, IReadOnlyList<string> Flags)
{
    /// <summary>Fitted cases per day at the moment the window starts; null when there is no estimate.</summary>
    public double? Level { get; init; }

    public SeasonRise Flagged(string flag) => this with { Flags = [.. Flags, flag] };

    /// <summary>The fitted curve summed over <paramref name="period"/>; null when there is no estimate.</summary>
    public double? FittedCases(Period period) => Window is null || Lambda is null
        ? null
        : Level * new PeriodCount(period, 0).Integral(Lambda.Value, Window.Start.DayNumber);
}
