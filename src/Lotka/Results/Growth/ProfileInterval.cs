using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>The growth rates that the counts do not rule out.</summary>
internal static class ProfileInterval
{
    // An end that would change the curve by more than e¹⁰⁰ across the window is unknown.
    private const double FarthestLogChange = 100;

    /// <summary>
    /// The fitted rate, and those on either side where the likelihood ratio reaches <paramref name="cutOff"/>.
    /// </summary>
    public static Estimate Of(ExponentialFit fit, double cutOff) =>
        new(fit.Lambda, End(fit, cutOff, -1), End(fit, cutOff, +1));

    private static double? End(ExponentialFit fit, double cutOff, int side)
    {
        double LambdaAt(double logChange) => fit.Lambda + side * logChange / fit.Span.Days;

        // The root of the ratio is nearly straight, which the search is quickest on.
        double Excess(double logChange) =>
            Math.Sqrt(Math.Max(0, fit.LikelihoodRatio(LambdaAt(logChange)))) - Math.Sqrt(cutOff);

        for (double near = 0, far = FarthestLogChange / 64; far <= FarthestLogChange; (near, far) = (far, 2 * far))
        {
            if (Excess(far) > 0)
                return LambdaAt(Roots.Find(Excess, near, far, tolerance: 1e-9));
        }
        return null;
    }
}
