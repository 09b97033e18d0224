using Lotka.Forecasting;

namespace Lotka.Fitting;

/// <summary>How a method did in a backtest, over every origin and horizon.</summary>
public sealed class MethodScore
{
    /// <param name="hindcasts">At least one.</param>
    internal MethodScore(string method, IReadOnlyList<Hindcast> hindcasts, IReadOnlyList<Hindcast> baseline)
    {
        (Method, Hindcasts) = (method, hindcasts);
        var shared = hindcasts.Join(baseline, past => (past.Origin, past.Step), past => (past.Origin, past.Step),
            (own, other) => (Own: own.Score, Baseline: other.Score)).ToArray();
        RelativeWis =
            shared.Sum(pair => pair.Baseline) is > 0 and var total ? shared.Sum(pair => pair.Own) / total : null;
    }

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>The mean weighted interval score, in cases. Lower is better.</summary>
    public double Wis => Hindcasts.Average(past => past.Score);

    /// <summary>
    /// The score as a multiple of the baseline's, over the forecasts that both made; null if that has
    /// none, or no error.
    /// </summary>
    public double? RelativeWis { get; }

    /// <summary>The share of counts that fell inside their 95% interval.</summary>
    public double Coverage95 => Coverage(0.025, 0.975);

    internal double Coverage80 => Coverage(0.1, 0.9);

    internal double Coverage50 => Coverage(0.25, 0.75);

    internal IReadOnlyList<Hindcast> Hindcasts { get; }

    /// <summary>Null where nothing was scored so far ahead.</summary>
    internal double? WisAt(int step) => Hindcasts.Where(past => past.Step == step).Average(past => (double?)past.Score);

    private double Coverage(double lower, double upper) =>
        Hindcasts.Average(past => past.Forecast.Covers(past.Cases, lower, upper) ? 1 : 0);
}
