using Lotka.Numerics;
using MathNet.Numerics.Distributions;

namespace Lotka.Fitting;

/// <summary>How far counts scatter about their exponentials, and how well that is known. Their variance is Scale·(μ + Alpha·μ²).</summary>
/// <param name="Alpha">cv², zero for Poisson counts.</param>
/// <param name="Scale">1, or less when the counts scatter less than Poisson counts would.</param>
/// <param name="Freedom">The degrees of freedom of the estimate.</param>
internal sealed record Dispersion(double Alpha, double Scale, double Freedom)
{
    private const double MostAlpha = 100;

    // Counts that fall on the curve by luck must not give an interval of no width: this is χ² at 80%.
    private const double LeastCutOff = 1.642;

    /// <summary>The likelihood ratio at the ends of a 95% interval: F(1, Freedom), scaled.</summary>
    /// <remarks>
    /// The t quantile is wide to make up for samples that understate the scatter. Raising those samples to Poisson
    /// as well would make up for them twice, and cover 99% of the time; hence <see cref="Scale"/>.
    /// </remarks>
    public double CutOff => Math.Max(LeastCutOff, Scale * Math.Pow(StudentT.InvCDF(0, 1, Freedom, 0.975), 2));

    /// <summary>One dispersion for all <paramref name="windows"/>, each with its own level and growth rate.</summary>
    public static Dispersion Of(IReadOnlyList<Tally[]> windows)
    {
        var poisson = Residuals(windows, 0);
        if (poisson.Scale <= 1)
            return poisson;
        // Searching on log(1 + α·largest count) resolves α equally well for tens of cases and for millions.
        double largest = windows.Max(window => window.Max(tally => tally.Cases));
        double AlphaAt(double x) => (Math.Exp(x) - 1) / largest;
        double Excess(double x) => Math.Log(Residuals(windows, AlphaAt(x)).Scale);
        double most = Math.Log(1 + MostAlpha * largest);
        return Residuals(windows, AlphaAt(Excess(most) >= 0 ? most : Roots.Find(Excess, 0, most)));
    }

    // Scale = Σ w r² / Σ w (1 − h), with Pearson residuals r, leverages h and weights w = μ²/variance.
    // Scale = 1 is the restricted pseudo-likelihood equation for α: 1 − h repays the two parameters that each window spends.
    // The degrees of freedom are Satterthwaite's, since small counts say little about α.
    private static Dispersion Residuals(IReadOnlyList<Tally[]> windows, double alpha)
    {
        double seen = 0, expected = 0, spread = 0;
        foreach (var window in windows)
        {
            double[] mu = new ExponentialFit(window, alpha).Means();
            var design = new Moments();
            for (int i = 0; i < mu.Length; i++)
                design = design.With(mu[i] / (1 + alpha * mu[i]), window[i].Middle - window[0].Middle, 0);
            for (int i = 0; i < mu.Length; i++)
            {
                double w = mu[i] / (1 + alpha * mu[i]), free = 1 - design.Leverage(w, window[i].Middle - window[0].Middle);
                seen += Math.Pow((window[i].Cases - mu[i]) / (1 + alpha * mu[i]), 2);
                expected += w * free;
                spread += w * w * free;
            }
        }
        return new Dispersion(alpha, seen / expected, Math.Max(1, expected * expected / spread));
    }
}
