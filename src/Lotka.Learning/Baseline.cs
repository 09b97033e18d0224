using Lotka.Forecasting;
using Lotka.Numerics;

namespace Lotka.Learning;

/// <summary>
/// Month effects plus an autoregression on z = log(count + 1): z[t] = effect[month] + Σ φₖ z[t−k] + noise.
/// It is fitted anew by least squares at every origin, with the order that AICc prefers.
/// </summary>
internal sealed class Baseline : IForecaster
{
    private const int Months = 12, MostLags = 12, ExamplesALag = 6;

    private readonly int ahead;
    private readonly int[] months;
    private readonly bool[] observed;

    // Each period's z; where that is not known, its prediction.
    private readonly double[] path;

    public Baseline(History known, int ahead)
    {
        this.ahead = ahead;
        long?[] cases = [.. known.Cases, .. new long?[ahead]];
        months = Array.ConvertAll(known.Calendar(ahead), period => period.Start.AddDays(period.Days / 2).Month - 1);
        observed = Array.ConvertAll(cases, count => count is not null);
        path = Array.ConvertAll(cases, count => Predictive.LogOf(count ?? 0));
    }

    public IForecaster MovedTo(History later) => new Baseline(later, ahead);

    /// <summary>The twelve month effects, then the coefficient of each lag.</summary>
    public Regression Fit()
    {
        // Orders are compared on the same periods, so gaps and a short series limit the highest.
        int pairs = Complete(1).Length;
        for (int most = MostLags; most > 0; most--)
        {
            int[] periods = Complete(most);
            if (periods.Length < Math.Max(Months + ExamplesALag * most, pairs / 2)
                || periods.DistinctBy(t => months[t]).Count() < Months)
                continue;
            var fits = Regression.Nested(Examples(most));
            int order = Enumerable.Range(1, most).MinBy(lags => fits(Months + lags).Aicc);
            return Regression.Nested(Examples(order))(Months + order);
        }
        throw new InputException(
            $"It needs {Months + ExamplesALag} counts that follow another count, with one in every calendar month.");
    }

    public Predictive[] Predict()
    {
        var fit = Fit();
        int order = fit.Coefficients.Length - Months, first = Complete(order)[^1] + 1;
        for (int t = first; t < path.Length; t++)
            path[t] = observed[t] ? path[t] : fit.Predict(Terms(t, order));
        var student = Predictive.Standard(fit.Freedom);
        return [.. Enumerable.Range(path.Length - ahead, ahead).Select(t =>
            student.Moved(path[t], Math.Sqrt(fit.Variance * RelativeVariance(fit, first, t))))];
    }

    // Traces a prediction back through the unobserved periods: each adds its own noise, and the error of
    // the coefficients.
    private double RelativeVariance(Regression fit, int first, int target)
    {
        int order = fit.Coefficients.Length - Months;
        double[] influence = new double[target + 1], slopes = new double[fit.Coefficients.Length];
        double noise = 0;
        influence[target] = 1;
        for (int t = target; t >= first; t--)
        {
            if (observed[t])
                continue;
            noise += influence[t] * influence[t];
            Vectors.AddScaled(slopes, influence[t], Terms(t, order));
            for (int lag = 1; lag <= order; lag++)
                influence[t - lag] += influence[t] * fit.Coefficients[Months + lag - 1];
        }
        return noise + fit.Leverage(slopes);
    }

    // The periods that were observed along with all of their lags.
    private int[] Complete(int order)
    {
        List<int> periods = [];
        for (int t = 0, run = 0; t < path.Length; t++)
        {
            run = observed[t] ? run + 1 : 0;
            if (run > order)
                periods.Add(t);
        }
        return [.. periods];
    }

    private Example[] Examples(int order) =>
        Array.ConvertAll(Complete(order), t => new Example(Terms(t, order), path[t]));

    private double[] Terms(int t, int order)
    {
        double[] terms = new double[Months + order];
        terms[months[t]] = 1;
        for (int lag = 1; lag <= order; lag++)
            terms[Months + lag - 1] = path[t - lag];
        return terms;
    }
}
