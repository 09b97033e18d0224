using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// The log probability of a count with variance mean + dispersion·mean², in two parts. The costly part does not
/// hold the mean. Both leave out −log(count!).
/// </summary>
internal sealed class NegativeBinomial(Node dispersion) : IObservationFamily
{
    // Below this the Poisson limit is closer than rounding lets the full formula come.
    private readonly bool isPoisson = dispersion.Value < 1e-10;
    private readonly Node size = 1 / dispersion;

    public Node MeanPart(Node count, Node mean) =>
        count * mean.Log() - (isPoisson ? mean : (count + size) * (mean + size).Log());

    public Node CountPart(Node count) =>
        isPoisson ? dispersion.Graph.Zero : LogGamma(count + size) + (size * size.Log() - LogGamma(size));

    public static double LogFactorial(long count) => MathNet.Numerics.SpecialFunctions.GammaLn(count + 1);

    /// <summary>
    /// log Γ(x) for x &gt; 0, to about 1e-13: Stirling's series at x + 8, where it is good,
    /// and the recurrence back down.
    /// </summary>
    public static Node LogGamma(Node x)
    {
        // x(x+1)…(x+7), with the factors paired from both ends.
        var ends = x * (x + 7);
        var product = ends * (ends + 6) * ((ends + 10) * (ends + 12));
        var z = x + 8;
        Node w = 1 / z, w2 = w.Square();
        var series = w * (1 / 12.0 + w2 * (-1 / 360.0 + w2 * (1 / 1260.0 + w2 * (-1 / 1680.0 + 1 / 1188.0 * w2))));
        return (z - 0.5) * z.Log() - z + 0.5 * Math.Log(2 * Math.PI) + series - product.Log();
    }
}
