using System.Text.Json.Serialization;

namespace Lotka.Results;

/// <summary>
/// Where the doubt in a season's annual R0, or in an outbreak's R0, comes from. The shares are of the variance of its
/// logarithm, and add up to 1.
/// </summary>
public sealed record DoubtSources
{
    internal const string OfCounts = "counts", OfPopulation = "population";

    [JsonConstructor]
    internal DoubtSources(double countingNoise, double chance, IReadOnlyDictionary<string, DoubtPart> parameters,
        double? population, string bestMeasurement) =>
        (CountingNoise, Chance, Parameters, Population, BestMeasurement) =
            (countingNoise, chance, parameters, population, bestMeasurement);

    /// <summary>The share that comes from counts being few and noisy.</summary>
    public double CountingNoise { get; }

    /// <summary>The share that comes from luck in who is infected; 0 where the fit leaves that out.</summary>
    public double Chance { get; }

    /// <summary>The part of each estimated rate, of the reporting fraction and of each change in reporting.</summary>
    public IReadOnlyDictionary<string, DoubtPart> Parameters { get; }

    /// <summary>
    /// By how many percent R0 would rise if there were 1% fewer people; null where the fit cannot tell. The population
    /// is taken as known, so this doubt is outside the interval.
    /// </summary>
    public double? Population { get; }

    /// <summary>
    /// What, if known exactly, would remove the most doubt: one of <see cref="Parameters"/>, or <c>population</c>,
    /// which is assumed to be known to a factor of 1.25. It is <c>counts</c> when none would narrow the interval by 2%.
    /// </summary>
    public string BestMeasurement { get; }
}

/// <summary>One parameter's part in a <see cref="DoubtSources"/>.</summary>
public sealed record DoubtPart
{
    [JsonConstructor]
    internal DoubtPart(double share, double narrowing) => (Share, Narrowing) = (share, narrowing);

    /// <summary>Its share of the variance.</summary>
    public double Share { get; }

    /// <summary>The share by which the interval would narrow, on average, if it alone were known exactly.</summary>
    public double Narrowing { get; }
}
