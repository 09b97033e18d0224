using Lotka.Fitting;
using Lotka.Forecasting;

namespace Lotka.Learning;

/// <summary>
/// What the methods said at every origin, from which a block's calibrated forecasts at any one of them follow.
/// </summary>
internal sealed class BlockForecasts(History history, Block steps, IEnumerable<OriginForecast> forecasts)
{
    private readonly ILookup<int, OriginForecast> byOrigin = forecasts.ToLookup(made => made.Origin);
    private readonly RollingOrigins rolling = new(history);

    // Empty where forecasts are not held to them.
    private readonly double[] records =
        history.IsBounded ? [.. Enumerable.Range(0, history.Origin + 1).Select(history.Record)] : [];

    public Block Steps => steps;

    public IEnumerable<OriginForecast> Failures(int origin) => byOrigin[origin].Where(made => made.Forecast is null);

    public string[] Methods(int origin) =>
        [.. byOrigin[origin].Where(made => made.Forecast is not null).Select(made => made.Method)];

    public QuantileEnsemble Calibrate(int origin) => Calibrate(origin, Methods(origin));

    /// <summary>Calibrated on earlier origins, and on those of their periods that had ended by this one.</summary>
    public QuantileEnsemble Calibrate(int origin, string[] methods) => QuantileEnsemble.Calibrate(methods,
    [
        .. from earlier in rolling.Before(origin)
           from step in Enumerable.Range(0, Math.Min(steps.End, origin - earlier))
           where history.Cases[earlier + step] is not null
           select new CalibrationPoint(earlier, Raw(earlier, step), history.Cases[earlier + step]!.Value),
    ]);

    /// <summary>
    /// The ensemble's forecast or a method's; empty if it had none. The model and the baseline keep their own
    /// intervals. Trees have none to speak of, so theirs are calibrated.
    /// </summary>
    public Predictive[] Forecast(string method, int origin)
    {
        string[] parts = Array.FindAll(Methods(origin), part => part == method || method == ForecastResult.Ensemble);
        if (parts.Length == 0)
            return [];
        var ensemble = method is ForecastResult.Ensemble or ForecastResult.Trees
            ? Calibrate(origin, parts)
            : QuantileEnsemble.Calibrate(parts, []);
        return [.. Enumerable.Range(steps.First, steps.End - steps.First)
            .Select(step => Bounded(ensemble.Mix(Raw(origin, step)), origin))];
    }

    /// <summary>A method's forecasts from some origins, of the periods that have since been counted.</summary>
    public Hindcast[] Hindcasts(string method, IEnumerable<int> origins) =>
    [
        .. from origin in origins
           from entry in Forecast(method, origin).Index()
           let step = steps.First + entry.Index
           let cases = history.Cases.ElementAtOrDefault(origin + step)
           where cases is not null
           select new Hindcast(origin, step, history.Series.Observations[origin + step].Period, entry.Item,
               cases.Value),
    ];

    private Dictionary<string, Predictive> Raw(int origin, int step) =>
        byOrigin[origin].Where(made => made.Forecast is not null)
            .ToDictionary(made => made.Method, made => Bounded(made.Forecast![step], origin));

    private Predictive Bounded(Predictive forecast, int origin) =>
        records.Length > 0 ? forecast.HeldTo(records[origin]) : forecast;
}
