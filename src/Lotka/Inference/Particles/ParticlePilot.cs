using Lotka.Numerics;

namespace Lotka.Inference;

/// <summary>
/// Finds roughly where the stochastic model's posterior lies, by rounds of importance sampling from a normal
/// that moves toward it. The deterministic posterior is only a first guess: chance explains some of what it puts down
/// to the parameters.
/// </summary>
internal static class ParticlePilot
{
    private const int Rounds = 6, Points = 320;

    // Weights are flattened until this share of the points counts, and each round keeps this share of the
    // last covariance.
    private const double EffectiveShare = 0.2, Kept = 0.4;

    /// <summary>The mean and covariance of draws from the deterministic posterior.</summary>
    public static Affine FirstGuess(ModeSearch search, RandomStream random)
    {
        double[][] draws = LaplaceMethod.At(search, search.LaplacePositions(Points, random)).Draws;
        double[][] positions = Array.ConvertAll(draws, draw => ParticleDensity.Unwhitened(search.Posterior, draw));
        var (mean, covariance) = Moments(positions, Array.ConvertAll(positions, _ => 1.0 / positions.Length));
        return new Affine(mean, Cholesky.OfCovariance(covariance) ?? Matrix.Identity(mean.Length));
    }

    public static ParticleDensity Centred(ParticleDensity density, RandomStream random, Workers workers)
    {
        for (int round = 0; round < Rounds; round++)
        {
            double[][] points = [.. Enumerable.Range(0, Points)
                .Select(_ => Array.ConvertAll(density.Shape.Centre, _ => random.Normal()))];
            var runs =
                density.Filter([.. points.Select(point => (density.Parameters(point), random.Whole()))], workers);
            double[] logWeights =
                [.. points.Zip(runs, (z, run) => density.LogPrior(z) + run.LogLikelihood + Vectors.Dot(z, z) / 2)];
            var (mean, covariance) = logWeights.Any(double.IsFinite)
                ? Moments(points, Flattened(logWeights))
                : (new double[density.Dimension], Matrix.Identity(density.Dimension).PlusDiagonal(2));
            var factor = Cholesky.OfCovariance(((1 - Kept) * covariance).PlusDiagonal(Kept))!;
            density = density with { Shape = new Affine(density.Shape.Position(mean), density.Shape.Factor * factor) };
        }
        return density;
    }

    private static double[] Flattened(double[] logWeights)
    {
        double highest = logWeights.Where(double.IsFinite).Max(),
            wanted = EffectiveShare * logWeights.Count(double.IsFinite);
        for (double power = 1; ; power *= 0.8)
        {
            double[] weights =
                Array.ConvertAll(logWeights, log => double.IsFinite(log) ? Math.Exp(power * (log - highest)) : 0);
            Vectors.Scale(weights, 1 / weights.Sum());
            if (1 / Vectors.Dot(weights, weights) >= wanted)
                return weights;
        }
    }

    private static (double[] Mean, Matrix Covariance) Moments(double[][] points, double[] weights)
    {
        double[] mean = [.. points[0].Select((_, i) => Vectors.Dot(Statistics.Column(points, i), weights))];
        return (mean, Matrix.Of(mean.Length,
            (i, j) => points.Zip(weights, (x, weight) => weight * (x[i] - mean[i]) * (x[j] - mean[j])).Sum()));
    }
}
