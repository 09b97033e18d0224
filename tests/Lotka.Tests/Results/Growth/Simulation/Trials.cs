using Lotka.Data;
using Lotka.Numerics;
using Lotka.Results;

#nullable enable


namespace Lotka.Tests.Results;

/// <summary>How estimates compare with the truth.</summary>
/// <param name="Answered">The share of rises that got a number.</param>
/// <param name="Bias">The mean of estimate/truth − 1 among those.</param>
/// <param name="Coverage">The share of those whose interval holds the truth.</param>
internal sealed record Score(double Answered, double Bias, double Coverage);

/// <summary>Runs the estimator on many simulated rises.</summary>
internal static class Trials
{
    /// <summary>
    /// Given windows whose mean rises <paramref name="fold"/>-fold from <paramref name="first"/> cases a period.
    /// </summary>
    public static Score GivenWindow(PeriodKind kind, int periods, double first, double fold, double cv,
        int runs, RandomStream random)
    {
        double lambda = Math.Log(fold) / (Period.Of(kind, Synthetic.Start).Days * (periods - 1));
        double[] means = Exponential(kind, periods, first, lambda);
        return Scored(Enumerable.Range(0, runs)
            .Select(_ => Synthetic.Noisy(kind, means, cv, random))
            .Select(series => (GrowthRates.InWindow(series, series.Span).Lambda, lambda)));
    }

    /// <summary>
    /// Known monthly windows that rise 3- to 20-fold, <paramref name="seasons"/> at a time sharing one dispersion.
    /// </summary>
    public static Score SharedDispersion(int seasons, int periods, double first, double cv, int runs,
        RandomStream random) =>
        Scored(Enumerable.Range(0, runs).SelectMany(_ =>
        {
            double[] truths =
                [.. Enumerable.Range(0, seasons).Select(_ => (1.1 + 1.9 * random.Uniform()) / (30 * (periods - 1)))];
            PeriodCount[][] windows = Array.ConvertAll(truths, lambda =>
            {
                var series = Synthetic.Noisy(PeriodKind.Month,
                    Exponential(PeriodKind.Month, periods, first, lambda), cv, random);
                return PeriodCount.Observed(series, series.Span);
            });
            static bool HasMaximum(PeriodCount[] window) => window.Count(count => count.Cases > 0) >= 2;
            var dispersion = Dispersion.Of(Array.FindAll(windows, HasMaximum));
            return windows
                .Select(window => HasMaximum(window)
                    ? ProfileInterval.Of(new ExponentialFit(window, dispersion.Alpha), dispersion.CutOff)
                    : null)
                .Zip(truths);
        }));

    /// <summary>
    /// Automatic windows in series of <paramref name="years"/> seasons, each with its own timing and growth rate.
    /// </summary>
    public static Score Automatic(
        PeriodKind kind, Outline outline, double troughPerMonth, double cv, int years, int runs, RandomStream random) =>
        Scored(Enumerable.Range(0, runs).SelectMany(_ =>
        {
            SeasonCurve[] curves =
                [.. Enumerable.Range(0, years).Select(_ => SeasonCurve.Draw(outline, troughPerMonth, random))];
            var series = Synthetic.Noisy(kind, SeasonCurve.Means(kind, curves), cv, random);
            return GrowthRates.BySeason(series, 1).Zip(curves, (rise, curve) => (rise.Lambda, curve.Lambda));
        }));

    /// <summary>The share of seasons that get a growth rate although their mean is level.</summary>
    public static double FalseRises(PeriodKind kind, double perMonth, double cv, int years,
        int runs, RandomStream random)
    {
        double[] means = Synthetic.Means(kind, Synthetic.PeriodsIn(years, kind), _ => perMonth / 30);
        return Enumerable.Range(0, runs)
            .SelectMany(_ => GrowthRates.BySeason(Synthetic.Noisy(kind, means, cv, random), 1))
            .Average(rise => rise.Lambda is null ? 0 : 1);
    }

    private static double[] Exponential(PeriodKind kind, int periods, double first, double lambda)
    {
        double days = Period.Of(kind, Synthetic.Start).Days;
        return Synthetic.Means(kind, periods, t => first / days * Math.Exp(lambda * (t - days / 2)));
    }

    private static Score Scored(IEnumerable<(Estimate? Lambda, double Truth)> trials)
    {
        int all = 0, answered = 0, covered = 0;
        double errors = 0;
        foreach (var (lambda, truth) in trials)
        {
            all++;
            if (lambda is null)
                continue;
            answered++;
            errors += lambda.Value / truth - 1;
            covered += lambda.Lower <= truth && truth <= lambda.Upper ? 1 : 0;
        }
        return new Score((double)answered / all, errors / answered, (double)covered / answered);
    }
}
