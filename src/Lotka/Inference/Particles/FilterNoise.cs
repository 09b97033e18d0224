using Lotka.Numerics;

namespace Lotka.Inference;

/// <summary>How a filter does at a posterior's centre, over many runs.</summary>
/// <param name="Variance">
/// Of the log likelihood, from its central 68%: one run in which all particles fail must not decide it.
/// </param>
/// <param name="Work">The mean of a run.</param>
/// <param name="Obstacle">The period at which runs fail most often, if a sixth of them fail.</param>
internal sealed record FilterNoise(double Variance, double Work, int? Obstacle)
{
    private const int Runs = 96;

    public static FilterNoise Of(ParticleDensity density, RandomStream random, Workers workers)
    {
        double[] centre = density.Parameters(new double[density.Dimension]);
        var runs = density.Filter([.. Enumerable.Range(0, Runs).Select(_ => (centre, random.Whole()))], workers);
        double[] sorted = [.. runs.Select(run => run.LogLikelihood).Order()];
        double spread = (sorted[Runs * 5 / 6] - sorted[Runs / 6]) / 2;
        return double.IsFinite(spread)
            ? new(spread * spread, runs.Average(run => run.Work), null)
            : new(double.PositiveInfinity, runs.Max(run => run.Work),
                runs.CountBy(run => run.FailedAt ?? 0).MaxBy(pair => pair.Value).Key);
    }
}
