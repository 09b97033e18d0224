using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>
/// Particle marginal Metropolis–Hastings. The filter's likelihood is unbiased, so the draws are from the stochastic model's exact
/// posterior however few the particles are. Too few only make the chains stick.
/// </summary>
internal static class ParticleFit
{
    // Sampling stops, converged or not, after some fifteen minutes of one core; but never before this many runs of the filter.
    private const double MostWork = 3e11;
    private const int LeastRuns = 300_000;

    public static InferenceResult Explore(ModeSearch search, FitSettings settings, RandomStream random, Workers workers,
        Action<RunProgress>? progress, Checkpoint? checkpoint)
    {
        Check(search.Posterior.Problem, settings.Particles);
        progress?.Invoke(new RunProgress("Choosing the particles", 0, 0));
        var tuning = ParticleTuning.Of(search, settings.Particles, random.Split("pilot"), workers);
        var density = tuning.Density;
        var chains = new MetropolisChains(density, workers, random, checkpoint)
        {
            Noisy = true,
            MostEvaluations = (long)Math.Clamp(MostWork / tuning.Noise.Work, LeastRuns, 10 * LeastRuns),
        };
        var found = InferenceResult.Sampled(search, chains, draws => Complete(density, search.Posterior.Dimension, draws, workers), settings,
            progress);
        return found with
        {
            Fitted = Fitted(density, found.Sample!.Draws, random.Split("counts"), workers),
            Warnings = [.. found.Warnings, .. Warnings(tuning)],
        };
    }

    private static void Check(Problem problem, int? particles)
    {
        if (particles is < ParticleTuning.LeastParticles or > ParticleTuning.MostParticles)
            throw new InputException($"--particles {particles}: give {ParticleTuning.LeastParticles} to "
                + $"{Wording.Count(ParticleTuning.MostParticles)}, or leave it out to have them chosen.");
        if (problem.Surveillance.Population is not null)
            throw new InputException("--method pmmh follows whole individuals, so it cannot scale its counts to a changing population. "
                + "Give one number with --population.");
    }

    // A draw's seed repeats the run that it was accepted with, whose traced particle gives the draw's knots.
    private static IEnumerable<Draw> Complete(ParticleDensity density, int length, Draw[] draws, Workers workers)
    {
        var problem = density.Model.Problem;
        (double[] Parameters, long Seed)[] distinct =
            [.. draws.DistinctBy(draw => draw.Transition.Seed).Select(draw => (density.Parameters(draw.Position), draw.Transition.Seed))];
        var runs = problem.Seasonal ? density.Filter(distinct, workers) : null;
        var whole = distinct.Index().ToDictionary(entry => entry.Item.Seed, entry =>
        {
            // The fit's grid may reach a knot that the filter's does not. No count depends on it, so it comes from its prior.
            var (parameters, spare) = (entry.Item.Parameters, new RandomStream(entry.Item.Seed).Split("knots"));
            return parameters.Concat(runs?[entry.Index].Knots ?? [])
                .Concat(Enumerable.Range(0, length).Select(_ => problem.Value(Unknowns.Tau, parameters) * spare.Normal()))
                .Take(length).ToArray();
        });
        return draws.Select(draw => draw with { Position = whole[draw.Transition.Seed] });
    }

    private static FittedPeriod[] Fitted(ParticleDensity density, IReadOnlyList<Draw> all, RandomStream random, Workers workers)
    {
        var model = new ParticleModel(density.Model.Problem, density.Model.Grid, followsRt: true);
        Draw[] draws =
            [.. Enumerable.Range(0, Prediction.Replicates).Select(index => all[(int)((long)index * all.Count / Prediction.Replicates)])];
        var runs = new ParticleDensity(model, density.Particles, density.Shape)
            .Filter([.. draws.Select(draw => (draw.Position, draw.Transition.Seed))], workers);
        double[][] Traced(Compilation.Output output) => Array.ConvertAll(runs, run => run.Outputs[output.Column]);
        return Prediction.Of(model.Problem, Array.ConvertAll(draws, draw => draw.Position), Traced(model.Expected),
            Traced(model.Rt!), random, workers);
    }

    private static IEnumerable<string> Warnings(ParticleTuning tuning)
    {
        var (model, variance) = (tuning.Density.Model, tuning.Noise.Variance);
        double needed = Math.Min(Math.Ceiling(tuning.Needed), ParticleTuning.MostParticles);
        yield return $"The stochastic model was fitted in steps of {Wording.Number(model.MeanStep, 2)} days, with "
            + $"{Wording.Count(tuning.Density.Particles)} particles. The variance of their log likelihood is {Wording.Number(variance, 2)}"
            + (variance > ParticleTuning.HighVariance ? $", which makes chains stick. Give --particles {Wording.Exact(needed)}." : ".");
        if (model.Chain.Infected is not null)
            yield return "No cases are imported, so the fit takes every case to come from one chain of infection that never died out. "
                + "If some came from elsewhere, R0 is overstated: state the imports.";
    }
}
