using Lotka.Numerics;

namespace Lotka.Forecasting;

/// <summary>
/// What a count may turn out to be: quantiles of log(count + 1), the scale on which forecasts are mixed and widened.
/// </summary>
/// <param name="Logs">One for each of <see cref="Levels"/>, in rising order.</param>
internal sealed record Predictive(double[] Logs)
{
    public const double MostCases = 1e15;

    public static readonly double[] Levels = [0.005, 0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7,
        0.75, 0.8, 0.85, 0.9, 0.95, 0.975, 0.99, 0.995];

    /// <summary>
    /// The levels that are reported and scored: the median, and the ends of the central 50%, 80% and 95%.
    /// </summary>
    public static readonly double[] Reported = [0.025, 0.1, 0.25, 0.5, 0.75, 0.9, 0.975];

    // The counts that are drawn around each mean.
    private const int CountsADraw = 8;

    public double Median => Log(0.5);

    public static double LogOf(double count) => Math.Log(count + 1);

    /// <summary>Of negative binomial counts, drawn around each of some means.</summary>
    public static Predictive OfCounts((double Mean, double Cv)[] draws, RandomStream random)
    {
        // Each count is spread over the numbers that round to it, so that quantiles vary smoothly and can be averaged.
        double[] logs = new double[draws.Length * CountsADraw];
        for (int index = 0; index < logs.Length; index++)
        {
            var (mean, cv) = draws[index / CountsADraw];
            logs[index] = LogOf(random.NegativeBinomial(Math.Clamp(mean, 0, MostCases), cv) + random.Uniform() - 0.5);
        }
        Array.Sort(logs);
        return new(Array.ConvertAll(Levels, level => Statistics.Quantile(logs, level)));
    }

    /// <summary>Student's t around zero; the normal for infinite freedom.</summary>
    public static Predictive Standard(double freedom = double.PositiveInfinity) =>
        new(Array.ConvertAll(Levels, level => MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, freedom, level)));

    public double Log(double level) => Logs[Array.IndexOf(Levels, level)];

    /// <summary>A quantile of the count: a whole number, never below zero.</summary>
    public double Count(double level) => Math.Clamp(Math.Floor(Math.Exp(Log(level)) - 0.5), 0, MostCases);

    /// <summary>
    /// The chance of a count above <paramref name="threshold"/>. Beyond the outermost levels it stays at theirs.
    /// </summary>
    public double ChanceAbove(double threshold)
    {
        double cut = LogOf(Math.Floor(threshold) + 0.5);
        int above = Array.FindIndex(Logs, log => log > cut);
        return above switch
        {
            0 => Levels[^1],
            < 0 => Levels[0],
            _ => 1 - double.Lerp(Levels[above - 1], Levels[above],
                (cut - Logs[above - 1]) / (Logs[above] - Logs[above - 1])),
        };
    }

    /// <summary>With another median, and each quantile <paramref name="factor"/> times as far from it.</summary>
    public Predictive Moved(double median, double factor)
    {
        double old = Median;
        return new(Array.ConvertAll(Logs, log => median + factor * (log - old)));
    }

    /// <summary>
    /// With no quantile above Markov's bound for a count whose mean is at most <paramref name="mean"/>. Errors are
    /// taken on the log scale, and the model's on the log of a growth rate, so where the counts do not limit them the
    /// upper tail is without sense.
    /// </summary>
    public Predictive HeldTo(double mean) =>
        new([.. Logs.Zip(Levels, (log, level) => Math.Min(log, Bound(mean, level)))]);

    /// <summary>Whether a reported quantile is at or above the bound of <see cref="HeldTo"/>.</summary>
    public bool Reaches(double mean) => Reported.Any(level => Log(level) >= Bound(mean, level) - 1e-9);

    public bool Covers(long cases, double lowerLevel, double upperLevel) =>
        Count(lowerLevel) <= cases && cases <= Count(upperLevel);

    /// <summary>The weighted interval score, in cases.</summary>
    public double Score(long cases) => IntervalScore(Count, cases);

    /// <summary>The same score of log(count + 1), in which a quiet month counts as much as a peak.</summary>
    public double LogScore(long cases) => IntervalScore(level => Math.Max(Log(level), 0), LogOf(cases));

    // A count that is never negative exceeds k times its mean with a chance of at most 1/k.
    private static double Bound(double mean, double level) => LogOf(mean / (1 - level));

    // The weighted sum of the intervals' scores equals twice the mean pinball loss of their ends and the median.
    private static double IntervalScore(Func<double, double> quantile, double truth) =>
        2 * Reported.Average(level => (truth - quantile(level)) * (truth < quantile(level) ? level - 1 : level));
}
