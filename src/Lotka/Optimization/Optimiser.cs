using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>Finds the maxima of a log density of your own.</summary>
public static class Optimiser
{
    private const double LeastGain = 1e-12, SameHeight = 1e-6;

    /// <summary>
    /// Climbs from several starts, and returns each distinct place where they ended, highest first. There is always
    /// one. A search that fails is among them, with its <see cref="Optimum.Status"/>. No search leaves the bounds.
    /// </summary>
    /// <exception cref="InputException">The start or the settings do not suit the density.</exception>
    /// <exception cref="OperationCanceledException">The search was cancelled.</exception>
    public static IReadOnlyList<Optimum> Maximise(ILogDensity density, IReadOnlyList<double> start,
        OptimiserSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(start);
        settings ??= new OptimiserSettings();
        var box = settings.Checked(new UserDensity(density).Dimension, start);
        var random = new RandomStream(settings.Seed);
        LocalOptimiser OptimiserFrom(double[] position) => settings.Method == OptimiserMethod.Lbfgs
            ? new Lbfgs(position, gradientTolerance: 0, settings.MaxIterations) { Box = box, LeastGain = LeastGain }
            : new NelderMead(position, box, settings.Spread / 4, LeastGain, settings.MaxIterations);
        LocalOptimiser[] optimisers = [.. Enumerable.Range(0, settings.Starts).Select(index =>
            OptimiserFrom(index == 0 ? [.. start] : Scattered(start, settings.Spread, box, random.Split(index))))];

        new LanePool(new UserDensity(density), Workers.Of(settings.Threads, cancellation), optimisers[0].NeedsGradients)
            .Run([.. optimisers.Select(optimiser => optimiser.Search())]);
        return Optimum.Distinct(
            optimisers.Select(optimiser =>
                new Optimum(optimiser.Best.Position, optimiser.Best.LogDensity, optimiser.Status)),
            position => density.LogDensity(position),
            SameHeight + 1e-12 * Math.Abs(optimisers.Max(optimiser => optimiser.Best.LogDensity)));
    }

    // A draw that passes a single bound is mirrored in it.
    private static double[] Scattered(IReadOnlyList<double> start, double spread, Box box, RandomStream random) =>
    [
        .. start.Select((centre, axis) =>
        {
            double low = box.Lower[axis], high = box.Upper[axis];
            double x =
                double.IsFinite(high - low) ? low + (high - low) * random.Uniform() : centre + spread * random.Normal();
            return x < low ? 2 * low - x : x > high ? 2 * high - x : x;
        }),
    ];
}
