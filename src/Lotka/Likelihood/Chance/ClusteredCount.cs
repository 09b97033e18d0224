using Lotka.Compilation;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>
/// A count that is Poisson around an unsure level. Chance in transmission makes that level a Poisson number of
/// exponential clusters (Pólya–Aeppli), which can be nothing at all; counting noise makes it gamma (negative binomial).
/// Both have the same mean and variance, and they are mixed by the share of the variance that is chance.
/// </summary>
/// <param name="LogProbability">Of the count.</param>
/// <param name="Surprise">The level that the count suggests, over the one that was expected. Its mean is 1.</param>
internal sealed record ClusteredCount(Node LogProbability, Node Surprise)
{
    /// <param name="dispersion">The level's variance over its squared mean.</param>
    /// <param name="noise">The share of that which is not chance.</param>
    public static ClusteredCount Of(Node count, Node logFactorial, Node mean, Node dispersion, Node noise)
    {
        var clustered = PolyaAeppli(count, mean, dispersion);
        if (noise.IsZero)
            return clustered;
        var family = new NegativeBinomial(dispersion);
        Node first = clustered.LogProbability,
            second = family.MeanPart(count, mean) + (family.CountPart(count) - logFactorial);
        var (ratio, one) = ((-(first - second).Max(second - first)).Exp(), count.Graph.One);
        Node ofFirst = (1 - noise) * Node.IfLess(first, second, ratio, one),
            ofSecond = noise * Node.IfLess(first, second, one, ratio), total = ofFirst + ofSecond;
        return new(first.Max(second) + total.Log(),
            (ofFirst * clustered.Surprise + ofSecond * ((1 + count * dispersion) / (1 + mean * dispersion))) / total);
    }

    public static long Draw(double mean, double dispersion, double noise, RandomStream random)
    {
        if (random.Uniform() < noise)
            return random.NegativeBinomial(mean, Math.Sqrt(dispersion));
        long clusters = random.NegativeBinomial(2 / dispersion, 0);
        return clusters == 0 ? 0 : random.NegativeBinomial(clusters * mean * dispersion / 2, 1 / Math.Sqrt(clusters));
    }

    // The sum over the number of clusters is Kummer's function, here by Laplace's method around k, the clusters that
    // the count suggests beyond the one that it needs. That is exact for counts of 0 and 1, and within 5% for others.
    private static ClusteredCount PolyaAeppli(Node count, Node mean, Node dispersion)
    {
        Node clusters = 2 / dispersion, size = 0.5 * mean * dispersion, unseen = clusters / (1 + size);
        Node any = count.Min(count.Graph.One), seen = size / (1 + size), slope = unseen - 1 - any;

        // The positive root of k·(k + 1 + any) = unseen·(k + count + 1), in the form that does not cancel.
        var sum = (slope.Square() + 4 * unseen * (count + 1)).Sqrt() + slope.Max(-slope);
        var k = Node.IfLess(slope, count.Graph.Zero, 2 * unseen * (count + 1) / sum, sum / 2);
        Node near = 1 + k / (1 + any), far = 1 + k / (count + 1), curvature = 1 + 1 / far - 1 / near;
        return new(
            k - clusters + any * (unseen / near).Log() + count * (seen * far).Log()
                + 0.5 * (far / (near * curvature)).Log(),
            seen * (count + any + k) / mean);
    }
}
