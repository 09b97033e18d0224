using Lotka.Data;
using Lotka.Forecasting;
using Lotka.Likelihood;

namespace Lotka.Learning;

/// <summary>
/// What the trees see at an origin: lags of log(count + 1) and of the weather, and the season. Lags have the yearly
/// cycle and the last year's level taken out, so that what is learned holds at any level of cases.
/// </summary>
internal sealed class Features
{
    // Seasons change over the years, so the recent ones count for more.
    private const double HalfLifeYears = 5;

    // Weather is entered small, so that the ridge shrinks its effects much harder than those of the counts.
    private const double WeatherScale = 0.1;

    // In months: a day, a week, a fortnight and so on. Those that come to the same number of periods are one.
    private static readonly double[] LagSpans = [1 / 30.0, 0.23, 0.46, 1, 2, 3, 6, 36];

    private readonly Period[] periods;
    private readonly double?[] logs;
    private readonly double[] usual;
    private readonly RunningMeans levels;
    private readonly Climate climate;
    private readonly Dictionary<int, double[]> lags = [];
    private readonly int[] spans;
    private readonly int year, learned;

    /// <param name="learned">
    /// The origin at which the trees were trained. The periods before it give the yearly cycle.
    /// </param>
    public Features(History known, int ahead, int learned)
    {
        (periods, climate, year, this.learned) =
            (known.Calendar(ahead), known.Problem.Climate, known.Periods(12), learned);
        logs = Array.ConvertAll(known.Cases, cases => cases is { } count ? Predictive.LogOf(count) : (double?)null);
        spans = [.. LagSpans.Select(known.Periods).Distinct()];
        var raw = new RunningMeans(logs);
        double LevelAround(int t) => raw.Before(Math.Clamp(t + year / 2 + 1, year, learned), year)!.Value;
        var shape = new SeasonalShape([.. Enumerable.Range(0, learned).Where(t => logs[t] is not null)
            .Select(t => (periods[t], logs[t]!.Value - LevelAround(t), Weight(t)))]);
        usual = Array.ConvertAll(periods, shape.At);
        levels = new RunningMeans(logs.Select((log, t) => log - usual[t]));
    }

    public double Weight(int period) => Math.Pow(0.5, (learned - period) / (HalfLifeYears * year));

    /// <summary>The guess that the features are to improve: the yearly cycle, at the last year's level.</summary>
    public double Reference(int origin, int step) => usual[origin + step] + Level(origin);

    /// <summary>How far the count turned out from the reference; null for a gap.</summary>
    public double? Target(int origin, int step) => logs[origin + step] - Reference(origin, step);

    /// <summary>
    /// Means over spans that end at the origin, a gap being no departure; then the weather's anomalies, month by month.
    /// </summary>
    public double[] Lags(int origin) => lags.GetValueOrDefault(origin) ?? (lags[origin] =
    [
        .. spans.Select(span => levels.Before(origin, span) - Level(origin) ?? 0),
        .. climate.All.SelectMany(weather => Enumerable.Range(0, Math.Max(climate.Lags, 1))
            .Select(back => weather.Deviation > 0
                ? WeatherScale * weather.Anomaly(periods[origin - 1].Start, back) / weather.Deviation
                : 0)),
    ]);

    public double[] All(int origin, int step)
    {
        var (sin, cos) = Math.SinCos(SeasonalShape.Angle(periods[origin + step]));
        return [.. Lags(origin), step, sin, cos, usual[origin + step], usual[origin + step] - usual[origin - 1]];
    }

    private double Level(int origin) => levels.Before(origin, year) ?? levels.Before(origin, origin) ?? 0;
}
