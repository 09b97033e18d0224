namespace Lotka.Results;

/// <summary>
/// One window's Σ w r², with Pearson residuals r and weights w = μ²/variance, beside what α predicts for it.
/// </summary>
/// <param name="Seen">The sum itself.</param>
/// <param name="Mean">
/// Its mean if α is right. This allows for the two parameters that the window spends on its own curve.
/// </param>
/// <param name="Variance">Its variance if α is right.</param>
internal readonly record struct PearsonStatistic(double Seen, double Mean, double Variance)
{
    public static PearsonStatistic Of(PeriodCount[] window, double alpha)
    {
        double[] mu = new ExponentialFit(window, alpha).Means();
        double[] w = Array.ConvertAll(mu, mean => mean / (1 + alpha * mean));
        Moments a = default, b = default;
        double seen = 0;
        for (int i = 0; i < mu.Length; i++)
        {
            a = a.With(w[i], window[i].Middle - window[0].Middle, 0);
            seen += Math.Pow((window[i].Cases - mu[i]) / (1 + alpha * mu[i]), 2);
        }

        // With the hat matrix H of a line in t, the mean is tr W(I − H) and the variance 2 tr (W(I − H))².
        // Centring t makes X'WX diagonal, which leaves sums over the periods.
        double traceWH = 0, traceWWH = 0;
        for (int i = 0; i < mu.Length; i++)
        {
            double t = window[i].Middle - window[0].Middle - a.T / a.W, h = w[i] * (1 / a.W + t * t / a.SpreadOfT);
            b = b.With(w[i] * w[i], t, 0);
            traceWH += w[i] * h;
            traceWWH += w[i] * w[i] * h;
        }
        double traceWHWH =
            Math.Pow(b.W / a.W, 2) + 2 * b.T * b.T / (a.W * a.SpreadOfT) + Math.Pow(b.TT / a.SpreadOfT, 2);

        // When one count dwarfs the rest, rounding could take either difference to zero.
        const double Rounding = 1e-14;
        return new PearsonStatistic(seen, Math.Max(a.W - traceWH, Rounding * a.W),
            2 * Math.Max(b.W - 2 * traceWWH + traceWHWH, Rounding * b.W));
    }
}
