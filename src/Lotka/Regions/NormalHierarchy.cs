using System.Numerics;

namespace Lotka.Regions;

/// <summary>
/// A normal distribution of one number, or of two (as a complex number) with the same spread in every direction.
/// </summary>
internal readonly record struct Gaussian(Complex Mean, double Spread);

/// <summary>
/// Each region's value is Normal(μ, ω) and has a normal likelihood. μ has the prior that a region has alone, and ω
/// a half-normal of the same scale. μ is integrated out exactly and ω on a grid, so that a few regions are not taken to
/// prove that all are alike.
/// </summary>
internal sealed class NormalHierarchy
{
    private const int GridPoints = 300;
    private const double GridScales = 3, TrustedSpreads = 2;

    // Regions share errors, such as a wrong assumed rate or start, and those do not average out.
    // So however many regions there are, they tell μ no better than this many would.
    private const double MostRegions = 2;

    private readonly Gaussian prior;
    private readonly int dimensions;
    private readonly (double Omega, NaturalParameters All)[] grid;

    /// <param name="posteriors">Each region's, fitted alone under <paramref name="prior"/>.</param>
    public NormalHierarchy(Gaussian prior, int dimensions, IReadOnlyList<Gaussian> posteriors)
    {
        (this.prior, this.dimensions) = (prior, dimensions);
        grid = [.. Enumerable.Range(0, GridPoints)
            .Select(point => (point + 0.5) * GridScales * prior.Spread / GridPoints)
            .Select(omega => (omega, posteriors.Aggregate(default(NaturalParameters),
                (sums, posterior) => sums.Plus(1, MarginalLikelihood(posterior, omega)))))];
    }

    /// <summary>
    /// What the others predict for one region: the normal with that distribution's mean and variance.
    /// </summary>
    /// <param name="own">
    /// The region's posterior, if it was among those given. It is taken out, so that its data do not count twice.
    /// </param>
    public Gaussian Predict(Gaussian? own)
    {
        var given = Array.ConvertAll(grid, point => Given(point.Omega,
            own is null ? point.All : point.All.Plus(-1, MarginalLikelihood(own.Value, point.Omega))));
        double highest = given.Max(one => one.LogWeight);
        double[] weights = Array.ConvertAll(given, one => Math.Exp(one.LogWeight - highest));
        double total = weights.Sum();
        double Average(Func<Gaussian, double> of) =>
            given.Select((one, index) => weights[index] * of(one.Next)).Sum() / total;

        var mean = new Complex(Average(next => next.Mean.Real), Average(next => next.Mean.Imaginary));
        return new(prior.Mean + mean,
            Math.Sqrt(Average(next => next.Spread * next.Spread + Square(next.Mean - mean) / dimensions)));
    }

    private static double Square(Complex z) => z.Real * z.Real + z.Imaginary * z.Imaginary;

    // Posterior over prior is the likelihood exp(h·θ − p|θ|²/2), with θ measured from the prior's mean. Averaged over
    // θ ~ Normal(μ, ω), it keeps that form in μ, with h and p shrunk by k = 1/(1 + pω²).
    private NaturalParameters MarginalLikelihood(Gaussian posterior, double omega)
    {
        var mode = posterior.Mean - prior.Mean;
        var slope = mode / (prior.Spread * prior.Spread);

        // A likelihood that rises and then levels off, as r's does, looks like a straight line from the mode. It is not
        // trusted to go on rising beyond the posterior's own interval.
        double curvature = 1 / (posterior.Spread * posterior.Spread) - 1 / (prior.Spread * prior.Spread);
        double p = Math.Max(curvature, slope.Magnitude / (TrustedSpreads * posterior.Spread));
        var h = slope + p * mode;
        double k = 1 / (1 + p * omega * omega);
        return new(k * h, k * p, k * p * k * p, (dimensions * Math.Log(k) + k * omega * omega * Square(h)) / 2);
    }

    // The log posterior of ω, and a new region's value given it.
    private (double LogWeight, Gaussian Next) Given(double omega, NaturalParameters sums)
    {
        double variance = prior.Spread * prior.Spread, precision = sums.P + 1 / variance;
        double logWeight = sums.LogScale
            + (Square(sums.H) / precision - dimensions * Math.Log(precision) - omega * omega / variance) / 2;
        double trust =
            sums.P * sums.P > MostRegions * sums.SquaredP ? MostRegions * sums.SquaredP / (sums.P * sums.P) : 1;
        double trusted = trust * sums.P + 1 / variance;
        return (logWeight, new Gaussian(trust * sums.H / trusted, Math.Sqrt(omega * omega + 1 / trusted)));
    }

    // The likelihood of μ: exp(LogScale + H·μ − P|μ|²/2). P² / SquaredP is the effective number of regions.
    private readonly record struct NaturalParameters(Complex H, double P, double SquaredP, double LogScale)
    {
        public NaturalParameters Plus(int sign, NaturalParameters other) =>
            new(H + sign * other.H, P + sign * other.P, SquaredP + sign * other.SquaredP,
                LogScale + sign * other.LogScale);
    }
}
