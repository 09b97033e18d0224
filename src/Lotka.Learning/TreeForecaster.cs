using Lotka.Forecasting;
using Lotka.Inference;

namespace Lotka.Learning;

/// <summary>
/// Boosted trees on <see cref="Features"/>. Trees need many examples to follow a straight line, and cannot extend one,
/// so boosting starts from a ridge regression on the lags, one for each horizon. One set of trees serves every horizon.
/// </summary>
/// <param name="Learned">The origin at which all this was trained.</param>
/// <param name="Horizons">One for each period after the last count, since the lags end there.</param>
internal sealed record TreeForecaster(
    History Known, int Learned, int Ahead, TreeForecaster.Horizon[] Horizons, Tree[] Trees) : IForecaster
{
    private const int LeastMonths = 36, FirstMonth = 6, LeastOrigins = 18, MostOrigins = 1000, MostExamples = 4000;

    // As a prior, this gives each coefficient a standard deviation of about 0.3.
    private const double Ridge = 10;

    private static readonly Predictive Normal = Predictive.Standard();

    public static TreeForecaster Start(History known, int ahead, Func<IReadOnlyList<Example>, Tree[]> boost)
    {
        if (known.Origin < known.Periods(LeastMonths))
            throw new InputException("It needs three years of counts.");
        var features = new Features(known, ahead, known.Origin);
        var horizons = new Horizon[known.Unreported + ahead];
        List<Example> unexplained = [];
        for (int step = 0; step < horizons.Length; step++)
        {
            int[] origins = InferenceResult.Thin(
                [.. Enumerable.Range(0, Math.Max(0, known.Origin - step)).Skip(known.Periods(FirstMonth))
                    .Where(origin => features.Target(origin, step) is not null)], MostOrigins);
            if (origins.Length < LeastOrigins)
                throw new InputException(
                    $"It needs {LeastOrigins} past examples of a forecast {step + 1} ahead, and has {origins.Length}.");
            var line = (horizons[step] = Regress(features, origins, step)).Line;
            unexplained.AddRange(InferenceResult.Thin(origins, MostExamples / horizons.Length)
                .Select(origin => new Example(features.All(origin, step),
                    features.Target(origin, step)!.Value - line.Predict(features.Lags(origin)),
                    features.Weight(origin))));
        }
        return new(known, known.Origin, ahead, horizons, boost(unexplained));
    }

    public IForecaster? MovedTo(History later) =>
        later.Unreported + Ahead <= Horizons.Length ? this with { Known = later } : null;

    public Predictive[] Predict()
    {
        var (features, origin) = (new Features(Known, Ahead, Learned), Known.Origin - Known.Unreported);
        return [.. Enumerable.Range(Known.Unreported, Ahead).Select(step =>
        {
            var horizon = Horizons[step];
            double[] all = features.All(origin, step);
            double median = features.Reference(origin, step) + horizon.Line.Predict(features.Lags(origin))
                + Trees.Sum(tree => tree.At(all));
            return Normal.Moved(median, Math.Sqrt(horizon.Variance + CountingNoise(median)));
        })];
    }

    private static Horizon Regress(Features features, int[] origins, int step)
    {
        double usualWeight = origins.Average(features.Weight);
        var examples = Array.ConvertAll(origins, origin => new Example(features.Lags(origin),
            features.Target(origin, step)!.Value, features.Weight(origin) / usualWeight));
        double ridge = Ridge * examples.Average(example => example.Target * example.Target) + 1e-6;
        var line = Regression.Nested(examples, ridge)(examples[0].Terms.Length);
        double variance = line.SumOfSquares / line.Examples;
        double counting = origins.Average(origin =>
            features.Weight(origin) / usualWeight * CountingNoise(features.Reference(origin, step)));
        return new(line, Math.Max(variance - counting, variance / 4));
    }

    // About the variance of log(count + 1) for a Poisson count: mean / (mean + 1)².
    private static double CountingNoise(double log) => log > 0 ? Math.Exp(-log) * (1 - Math.Exp(-log)) : 0;

    /// <param name="Variance">
    /// Of the line's errors, less the noise of counting. The trees' own errors in training would flatter them.
    /// </param>
    internal sealed record Horizon(Regression Line, double Variance);
}
