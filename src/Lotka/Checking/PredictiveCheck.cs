namespace Lotka.Checking;

/// <summary>A statistic of the real series, beside those of simulated ones.</summary>
public sealed class PredictiveCheck
{
    internal PredictiveCheck(
        TestStatistic test, double observed, PredictiveDistribution? posterior, PredictiveDistribution? prior) =>
        (Test, Observed, Posterior, Prior) = (test, observed, posterior, prior);

    /// <summary>total, largest, smallest, zeros, autocorrelation, largest_jump or season_total.</summary>
    public string Statistic => Test.Name;

    /// <summary>The season that it is the total of, if any.</summary>
    public string? Season => Test.Season;

    /// <summary>Its value in the real series.</summary>
    public double Observed { get; }

    /// <summary>In series from the posterior; null when too few of them have a value.</summary>
    public PredictiveDistribution? Posterior { get; }

    /// <summary>In series from the prior; null likewise, and for maximum likelihood.</summary>
    public PredictiveDistribution? Prior { get; }

    internal TestStatistic Test { get; }
}

/// <summary>A statistic over simulated series.</summary>
public sealed class PredictiveDistribution
{
    internal PredictiveDistribution(Estimate range, double pValue) => (Range, PValue) = (range, pValue);

    /// <summary>The median, and the range that holds 95% of the series.</summary>
    public Estimate Range { get; }

    /// <summary>The share that exceed the observed value, with ties counted as half.</summary>
    public double PValue { get; }

    /// <summary>Whether the observed value lies in the outer 0.5% of either tail.</summary>
    public bool Misses => Math.Min(PValue, 1 - PValue) < 0.005;
}
