using Lotka.Forecasting;
using Lotka.Numerics;

namespace Lotka.Learning;

/// <summary>Each method's earlier forecast of one period, and the count that came.</summary>
internal sealed record CalibrationPoint(int Origin, IReadOnlyDictionary<string, Predictive> Forecasts, long Cases);

/// <summary>A weighted mean of methods' quantiles on the log scale, stretched around its median.</summary>
/// <param name="Origins">How many earlier origins it was calibrated on.</param>
internal sealed record QuantileEnsemble(IReadOnlyDictionary<string, double> Weights, double Widening, int Origins)
{
    // A method whose score is 10% worse than another's gets two thirds of its weight.
    private const double Sharpness = 4;

    // Equal weights and the methods' own widths count for as much as this many origins.
    private const double PriorOrigins = 6;

    // One wild count, such as a slip in typing, must not widen three years of intervals without limit.
    private const double LargestError = 5, Deviations95 = 1.96;

    // A factor of two in count + 1.
    private const double LargestShift = 0.7;

    /// <summary>
    /// Where the median is no case at all, every quantile moves by this, in place of <see cref="Widening"/>.
    /// </summary>
    public double QuietShift { get; init; }

    /// <summary>
    /// Weights from the methods' scores, then the widening that would have made their mixture's errors as it expected.
    /// </summary>
    public static QuantileEnsemble Calibrate(IReadOnlyCollection<string> methods,
        IReadOnlyList<CalibrationPoint> points)
    {
        CalibrationPoint[] shared = [.. points.Where(point => methods.All(point.Forecasts.ContainsKey))];
        double Merit(string method) => shared.Length == 0 ? 1 : Math.Pow(
            shared.Average(point => point.Forecasts[method].LogScore(point.Cases)) + 1e-3, -Sharpness * Trust(shared));
        double total = methods.Sum(Merit);
        var plain = new QuantileEnsemble(methods.ToDictionary(method => method, method => Merit(method) / total), 1, 0);

        CalibrationPoint[] usable = [.. points.Where(point => methods.Any(point.Forecasts.ContainsKey))];
        var byQuiet = usable.ToLookup(point => IsQuiet(plain.Mix(point.Forecasts)));
        return plain with
        {
            Widening = plain.ToMatchErrors([.. byQuiet[false]]),
            QuietShift = plain.ToMatchZeros([.. byQuiet[true]]),
            Origins = OriginsOf(usable),
        };
    }

    /// <summary>The others share the weight of a method that has no forecast.</summary>
    public Predictive Mix(IReadOnlyDictionary<string, Predictive> forecasts)
    {
        var present = Weights.Where(pair => forecasts.ContainsKey(pair.Key)).ToArray();
        double[] logs = new double[Predictive.Levels.Length];
        foreach (var (method, weight) in present)
            Vectors.AddScaled(logs, weight / present.Sum(pair => pair.Value), forecasts[method].Logs);
        var mean = new Predictive(logs);
        return IsQuiet(mean) ? mean.Moved(mean.Median + QuietShift, 1) : mean.Moved(mean.Median, Widening);
    }

    private double ToMatchErrors(CalibrationPoint[] points)
    {
        double spread = points.Select(point => Math.Pow(Error(Mix(point.Forecasts), point.Cases), 2))
            .DefaultIfEmpty().Average();
        return Math.Sqrt(double.Lerp(1, spread, Trust(points)));
    }

    // A zero does not show how far below the median it fell, so here the chance of any case is made to match how often
    // one came. A stretch could do that too, but only by making the upper quantiles absurd.
    private double ToMatchZeros(CalibrationPoint[] points)
    {
        if (points.Length == 0)
            return 0;
        Predictive[] mixed = Array.ConvertAll(points, point => Mix(point.Forecasts));
        double Chance(double shift) =>
            mixed.Average(forecast => forecast.Moved(forecast.Median + shift, 1).ChanceAbove(0));
        double wanted = double.Lerp(Chance(0), points.Average(point => Math.Sign(point.Cases)), Trust(points));
        double root = Roots.Find(shift => Chance(shift) - wanted, -LargestShift, LargestShift, 1e-3);
        return wanted == Chance(0) ? 0 : double.IsFinite(root) ? root : Math.CopySign(LargestShift, wanted - Chance(0));
    }

    private static bool IsQuiet(Predictive forecast) => forecast.Count(0.5) == 0;

    // In standard deviations, as the 95% interval gives them on the side where the count fell.
    private static double Error(Predictive forecast, long cases)
    {
        double miss = Predictive.LogOf(cases) - forecast.Median,
            reach = forecast.Log(miss > 0 ? 0.975 : 0.025) - forecast.Median;
        return Math.Min(Deviations95 * Math.Abs(miss) / (Math.Abs(reach) + 1e-9), LargestError);
    }

    private static int OriginsOf(CalibrationPoint[] points) => points.DistinctBy(point => point.Origin).Count();

    private static double Trust(CalibrationPoint[] points) => OriginsOf(points) / (OriginsOf(points) + PriorOrigins);
}
