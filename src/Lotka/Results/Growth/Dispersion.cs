using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Results;

/// <summary>
/// How far counts scatter about their exponentials, with variance Scale·(μ + Alpha·μ²), and how well that is known.
/// </summary>
/// <param name="alpha">cv², zero for Poisson counts.</param>
/// <param name="scale">1, or less when the counts scatter less than Poisson counts would.</param>
/// <param name="freedom">The degrees of freedom of the estimate.</param>
internal sealed class Dispersion(double alpha, double scale, double freedom)
{
    private const double MostAlpha = 100;

    // Counts that fall on the curve by luck still get an interval: one Poisson standard error each way.
    private const double LeastCutOff = 1;

    private double? cutOff;

    public double Alpha => alpha;

    public double Scale => scale;

    /// <summary>The likelihood ratio at the ends of a 95% interval: F(1, freedom), scaled.</summary>
    /// <remarks>
    /// The t quantile is wide to make up for samples that understate the scatter. Raising those samples to Poisson
    /// as well would make up for them twice, and cover 99% of the time; hence <see cref="Scale"/>.
    /// </remarks>
    public double CutOff =>
        cutOff ??= Math.Max(LeastCutOff, Scale * Math.Pow(StudentT.InvCDF(0, 1, freedom, 0.975), 2));

    /// <summary>One dispersion for all <paramref name="windows"/>, each with its own level and growth rate.</summary>
    public static Dispersion Of(IReadOnlyList<PeriodCount[]> windows)
    {
        var poisson = At(windows, 0);
        if (poisson.Scale <= 1)
            return poisson;
        // Searching on log(1 + α·largest count) resolves α equally well for tens of cases and for millions.
        double largest = windows.Max(window => window.Max(count => count.Cases));
        double AlphaAt(double x) => (Math.Exp(x) - 1) / largest;
        double Excess(double x) => Math.Log(At(windows, AlphaAt(x)).Scale);
        double most = Math.Log(1 + MostAlpha * largest);
        return At(windows, AlphaAt(Excess(most) >= 0 ? most : Roots.Find(Excess, 0, most, tolerance: 1e-6)));
    }

    // Scale = 1 is the restricted pseudo-likelihood equation for α.
    private static Dispersion At(IReadOnlyList<PeriodCount[]> windows, double alpha)
    {
        double seen = 0, mean = 0, variance = 0;
        foreach (var window in windows)
        {
            var scatter = PearsonStatistic.Of(window, alpha);
            (seen, mean, variance) = (seen + scatter.Seen, mean + scatter.Mean, variance + scatter.Variance);
        }
        return new Dispersion(alpha, seen / mean,
            Blend(2 * mean * mean / variance, windows.Sum(window => window.Length - 2)));
    }

    // Small counts say little about α. So in a short, steep window the number of spare periods overstates the degrees
    // of freedom (coverage down to 87%), while Satterthwaite's figure errs the other way (up to 98.5%).
    // Elsewhere they agree.
    private static double Blend(double satterthwaite, int sparePeriods) =>
        Math.Max(1, 0.75 * satterthwaite + 0.25 * sparePeriods);
}
