using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Checking;

/// <summary>Prior and posterior predictive checks: can the model produce series like the real one?</summary>
public static class PredictiveChecks
{
    internal const int Replicates = 400;

    /// <summary>Sets the counts beside series simulated from the fit and from its priors.</summary>
    /// <exception cref="InputException">The fit is by particle MCMC, or its stored draws are damaged.</exception>
    public static PredictiveCheckResult Run(FitResult fit, RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(fit);
        if (!ApplyTo(fit))
        {
            throw new InputException($"A fit by {Advice.Setting("method", "pmmh")} has no predictive checks: "
                + "its counts follow the outbreak's own chance, which its draws do not record. "
                + $"Fit the series again with {Advice.Setting("method", "nuts")}.");
        }
        context = (context ?? new()).OrThreads(fit.Settings.Threads);
        context.Report("Simulating series");
        return Simulate(fit, Workers.In(context));
    }

    internal static bool ApplyTo(FitResult fit) => !fit.Settings.UsesParticles;

    private static PredictiveCheckResult Simulate(FitResult fit, Workers workers)
    {
        var (model, series) = (fit.Model, fit.Model.Problem.Series);
        var random = new RandomStream(fit.Settings.Seed).Split(fit.Series.Region ?? "").Split("checks");
        var statistics = TestStatistic.For(series, fit.Seasons);
        double[] Features(CaseSeries own)
        {
            Replicate counts = new([.. own.Observations.Select(period => (double?)period.Cases).OfType<double>()]);
            return Array.ConvertAll(statistics, statistic => statistic.Of(counts));
        }
        double[][] Simulated(double[][] draws, RandomStream stream)
        {
            CaseSeries[] solved = [.. Projection.Replicates(model.Problem, model.Grid, draws, stream.Split, workers)
                .OfType<CaseSeries>()];
            return workers.Map(solved.Length, index => Features(solved[index]));
        }

        double[][] drawn = !fit.Settings.UsesPriors ? [] : PriorDraws(model.Layout, random.Split("draws"));
        double[][] posterior = Simulated(PosteriorDraws(model), random.Split("posterior"));
        double[][] prior = Simulated(drawn, random.Split("prior"));
        double[] real = Features(series);
        var checks = statistics.Select((statistic, index) => new PredictiveCheck(
            statistic, real[index], Against(real[index], posterior, index), Against(real[index], prior, index)));
        return new(
            [.. checks.Where(check => double.IsFinite(check.Observed))],
            fit.Diagnostics.Converged ? [] : ["The fit did not converge, so do not rely on its checks."],
            [.. Remarks(fit.Settings, drawn.Length - prior.Length)]);
    }

    private static IEnumerable<string> Remarks(FitSettings settings, int unsolved)
    {
        if (settings.FindsMode)
            yield return "This fit is one point, so the fitted ranges leave out the parameters' uncertainty, "
                + "and are too narrow.";
        if (unsolved > 0)
            yield return $"The prior's ranges leave out {Wording.Count(unsolved, "draw")} in which transmission "
                + "or a rate is too fast for the solver.";
    }

    // A fit with fewer draws, such as a mode, repeats them.
    private static double[][] PosteriorDraws(FittedModel model)
    {
        double[][] thinned = model.Thinned(Replicates);
        return [.. Enumerable.Range(0, Replicates).Select(index => thinned[index % thinned.Length])];
    }

    private static double[][] PriorDraws(ParameterLayout layout, RandomStream random) =>
        [.. Enumerable.Range(0, Replicates).Select(_ => layout.DrawFromPrior(random))];

    private static PredictiveDistribution? Against(double observed, double[][] simulated, int statistic)
    {
        double[] values = Array.FindAll(Statistics.Column(simulated, statistic), double.IsFinite);
        return values.Length >= Replicates / 10 && Statistics.Summarise(values) is { } range
            ? new(range, values.Average(value => value > observed ? 1 : value == observed ? 0.5 : 0))
            : null;
    }
}
