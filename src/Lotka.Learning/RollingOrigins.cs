using Lotka.Forecasting;

namespace Lotka.Learning;

/// <summary>A forecasting method by name, with the way to fit it afresh.</summary>
/// <param name="Suits">Whether it is used at all on what is known.</param>
internal sealed record Method(string Name, Func<History, IForecaster> Start, Func<History, bool> Suits);

/// <summary>What a method said at an origin: its forecast of each period ahead, or why it had none.</summary>
internal sealed record OriginForecast(string Method, int Origin, Predictive[]? Forecast, string? Reason = null);

/// <summary>
/// Runs methods at many origins. Each starts afresh at anchors, a year apart, and from there moves a month at a time.
/// Anchors and months are counted from the series' start, so what a method says at an origin does not depend on which
/// others are wanted.
/// </summary>
internal sealed class RollingOrigins(History history)
{
    private const int CalibrationMonths = 36;

    // About a month.
    private readonly int stride = history.Periods(1);

    /// <summary>
    /// The earlier origins that calibrate a forecast: each month of the last three years, or of the series' later half.
    /// </summary>
    public IEnumerable<int> Before(int origin) =>
        Enumerable.Range(0, origin).Skip(Math.Max(origin - CalibrationMonths * stride, (origin + 1) / 2))
            .Where(earlier => earlier % stride == 0);

    /// <summary>
    /// The origins in groups that can run apart. The series' end is an anchor of its own: it gets a full fit.
    /// </summary>
    public IEnumerable<IGrouping<int, int>> ByAnchor(IEnumerable<int> origins) =>
        origins.Distinct().Order().GroupBy(AnchorOf);

    public List<OriginForecast> Run(Method method, IGrouping<int, int> group)
    {
        List<OriginForecast> forecasts = [];
        IForecaster? last = null;
        for (int origin = group.Key; origin <= group.Last(); origin++)
        {
            bool onPath = origin == group.Key || origin % stride == 0, wanted = group.Contains(origin);
            if (!onPath && !wanted)
                continue;
            try
            {
                var known = history.At(origin);
                if (!method.Suits(known))
                    continue;
                var here = last?.MovedTo(known) ?? method.Start(known);
                last = onPath ? here : last;
                if (wanted)
                    forecasts.Add(new(method.Name, origin, here.Predict()));
            }
            catch (InputException unable)
            {
                forecasts.Add(new(method.Name, origin, null, unable.Message));
            }
        }
        return forecasts;
    }

    // In the first year, when there is most to learn, there is an anchor whenever the series has doubled.
    private int AnchorOf(int origin)
    {
        int year = 12 * stride;
        return origin == history.Origin ? origin : origin >= year ? origin / year * year : 1 << int.Log2(origin);
    }
}
