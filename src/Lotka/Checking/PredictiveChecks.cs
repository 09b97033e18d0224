using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Checking;

/// <summary>A statistic over simulated series.</summary>
/// <param name="PValue">The share that exceed the observed value, with ties counted as half.</param>
internal sealed record PredictiveDistribution(Estimate Range, double PValue)
{
    /// <summary>Whether the observed value lies in the outer 0.5% of either tail.</summary>
    public bool Misses => Math.Min(PValue, 1 - PValue) < 0.005;
}

/// <summary>A statistic of the real series, beside those of series simulated from the posterior and from the prior.</summary>
internal sealed record PredictiveCheck(TestStatistic Statistic, double Observed, PredictiveDistribution? Posterior, PredictiveDistribution? Prior);

/// <summary>Prior and posterior predictive checks of a fit.</summary>
/// <param name="Notes">What the simulated series are, where that is not as usual.</param>
internal sealed record PredictiveChecks(IReadOnlyList<PredictiveCheck> Checks, IReadOnlyList<string> Notes)
{
    public const int Replicates = 400;

    public static string Method => $"Each range holds 95% of {Replicates} simulated series, and p is the share of them above the "
        + "observed value. A p near 0 or 1 means that the model does not reproduce that feature. The prior's ranges should be wide.";

    public static string Unavailable => "A fit by --method pmmh has no predictive checks: its counts follow the outbreak's own chance, "
        + "which its draws do not record. Fit the series again with --method nuts.";

    /// <summary>What the checks found, in sentences.</summary>
    public IEnumerable<string> Findings
    {
        get
        {
            string Missed(Func<PredictiveCheck, PredictiveDistribution?> kind) =>
                string.Join("; ", Checks.Where(check => kind(check) is { Misses: true })
                .Select(check => char.ToLowerInvariant(check.Statistic.Label[0]) + check.Statistic.Label[1..]));
            yield return Missed(check => check.Posterior) is { Length: > 0 } posterior
                ? $"The fitted model does not reproduce: {posterior}."
                : "The fitted model reproduces every feature that was checked.";
            if (Missed(check => check.Prior) is { Length: > 0 } prior)
                yield return $"Series from the priors alone almost never match: {prior}.";
        }
    }

    /// <summary>Null when the fit has none, for the reason in <see cref="Unavailable"/>.</summary>
    public static PredictiveChecks? Of(FitResult fit)
    {
        if (fit.Settings.Method == FitMethod.Pmmh)
            return null;
        var (model, workers) = (fit.Model, Workers.Of(fit.Settings.Threads));
        var (problem, random) = (model.Problem, new RandomStream(fit.Settings.Seed).Split(fit.Series.Region ?? "").Split("checks"));
        var projection = new Projection(problem, model.Grid, workers);
        var statistics = TestStatistic.For(problem.Series, fit.Seasons);
        int[] observed = [.. problem.Series.Observations.Index().Where(entry => entry.Item.Cases is not null).Select(entry => entry.Index)];
        double[] Features(Replicate counts) => Array.ConvertAll(statistics, statistic => statistic.Of(counts));
        double[][] Simulated(double[][] draws, RandomStream stream)
        {
            var outcomes = projection.Of(draws);
            return [.. workers.Map(draws.Length, index =>
                    Noisy(outcomes[index].Means, observed, problem.Value(Unknowns.Cv, draws[index]), stream.Split(index)) is { } counts
                        ? Features(counts)
                        : null)
                .OfType<double[]>()];
        }

        double[][] fitted = model.Thinned(Replicates);
        double[][] posterior = Simulated([.. Enumerable.Range(0, Replicates).Select(index => fitted[index % fitted.Length])],
            random.Split("posterior"));
        double[][] drawn = fit.Settings.Method == FitMethod.Mle ? [] : PriorDraws(problem, fitted[0].Length, random.Split("draws"));
        double[][] prior = Simulated(drawn, random.Split("prior"));
        double[] real = Features(new Replicate([.. observed.Select(index => (double)problem.Series.Observations[index].Cases!.Value)]));
        return new(
            [.. statistics.Index().Where(entry => double.IsFinite(real[entry.Index])).Select(entry => new PredictiveCheck(
                entry.Item, real[entry.Index], Against(real[entry.Index], posterior, entry.Index),
                    Against(real[entry.Index], prior, entry.Index)))],
            [.. Remarks(fit.Settings, drawn.Length - prior.Length)]);
    }

    private static IEnumerable<string> Remarks(FitSettings settings, int unsolved)
    {
        if (settings.FindsMode)
            yield return "This fit is one point, so the fitted ranges leave out the parameters' uncertainty, and are too narrow.";
        if (unsolved > 0)
            yield return $"The prior's ranges leave out {Wording.Count(unsolved, "draw")} in which transmission or a rate is too fast "
                + "for the solver.";
    }

    private static double[][] PriorDraws(Problem problem, int dimension, RandomStream random) =>
    [
        .. Enumerable.Range(0, Replicates).Select(_ =>
        {
            double[] unknowns = [.. problem.Unknowns.Select(unknown => unknown.PriorQuantile(random.Uniform()))];
            double tau = problem.Seasonal ? problem.Value(Unknowns.Tau, unknowns) : 0;
            return (double[])[.. unknowns, .. Enumerable.Range(0, dimension - unknowns.Length).Select(_ => tau * random.Normal())];
        }),
    ];

    // Null when the solver broke down. Rounding alone can leave a mean a little below zero.
    private static Replicate? Noisy(double[] means, int[] observed, double cv, RandomStream random) =>
        Array.TrueForAll(means, mean => mean is > -0.5 and < 1e15)
            ? new Replicate(Array.ConvertAll(observed, period => (double)random.NegativeBinomial(Math.Max(0, means[period]), cv)))
            : null;

    private static PredictiveDistribution? Against(double observed, double[][] simulated, int statistic)
    {
        double[] values = Array.FindAll(Statistics.Column(simulated, statistic), double.IsFinite);
        return values.Length >= Replicates / 10 && Statistics.Summarise(values) is { } range
            ? new PredictiveDistribution(range, values.Average(value => value > observed ? 1 : value == observed ? 0.5 : 0))
            : null;
    }
}
