using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>
/// Particle marginal Metropolis–Hastings. The filter's likelihood is unbiased, so the draws are from the stochastic
/// model's exact posterior however few the particles are. Too few only make the chains stick.
/// </summary>
internal sealed class ParticleMethod : SamplingMethod
{
    // Sampling stops, converged or not, after some fifteen minutes of one core; but never before this many
    // runs of the filter.
    private const double MostWork = 3e11;
    private const int LeastRuns = 300_000;

    protected override string Name => "Particle MCMC on the model's stochastic version";

    public override InferenceResult Run(InferenceTask task)
    {
        var (search, random, workers) = (task.Search, task.Random, task.Workers);
        Check(search.Posterior.Problem, task.Settings.Particles);
        task.Context.Report("Choosing the particles");
        var tuning = ParticleTuning.Of(search, task.Settings.Particles, random.Split("pilot"), workers);
        var density = tuning.Density;
        var chains = new MetropolisChains(density, workers, random, task.Checkpoint)
        {
            Noisy = true,
            MostEvaluations =
                (long)(task.Settings.MaxWork * Math.Clamp(MostWork / tuning.Noise.Work, LeastRuns, 10 * LeastRuns)),
        };
        var found = Sample(task, chains, draws => Complete(density, search.Posterior.Layout, draws, workers));
        return found with
        {
            Courses = Traced(density, found.Sample!.Draws, workers),
            Warnings = [.. found.Warnings, .. Warnings(tuning)],
        };
    }

    private static void Check(Problem problem, int? particles)
    {
        if (particles is < ParticleTuning.LeastParticles or > ParticleTuning.MostParticles)
            throw new InputException($"{Advice.Setting("particles", $"{particles}")}: "
                + $"give {ParticleTuning.LeastParticles} to {Wording.Count(ParticleTuning.MostParticles)}, "
                + "or leave it out to have them chosen.");
        if (problem.Surveillance.Population is not null)
            throw new InputException($"{Advice.Setting("method", "pmmh")} follows whole individuals, so it cannot "
                + $"scale its counts to a changing population. Give one number with {Advice.Setting("population")}.");
    }

    // A draw's seed repeats the run that it was accepted with, whose traced particle gives the draw's knots.
    private static IEnumerable<Draw> Complete(ParticleDensity density, ParameterLayout layout,
        Draw[] draws, Workers workers)
    {
        var problem = density.Model.Problem;
        (double[] Parameters, long Seed)[] distinct = [.. draws.DistinctBy(draw => draw.Transition.Seed)
            .Select(draw => (density.Parameters(draw.Position), draw.Transition.Seed))];
        var runs = problem.Seasonal ? density.Filter(distinct, workers) : null;
        var whole = distinct.Index().ToDictionary(entry => entry.Item.Seed, entry =>
        {
            // The fit's grid may reach a knot that the filter's does not. No count depends on it,
            // so it comes from its prior.
            var (parameters, spare) = (entry.Item.Parameters, new RandomStream(entry.Item.Seed).Split("knots"));
            return layout.Completed([.. parameters, .. runs?[entry.Index].Knots ?? []], spare);
        });
        return draws.Select(draw => draw with { Position = whole[draw.Transition.Seed] });
    }

    private static Courses Traced(ParticleDensity density, IReadOnlyList<Draw> all, Workers workers)
    {
        var model = new ParticleModel(density.Model.Problem, density.Model.Grid, followsRt: true);
        Draw[] draws = [.. Enumerable.Range(0, InferenceResult.Replicates)
            .Select(index => all[(int)((long)index * all.Count / InferenceResult.Replicates)])];
        var runs = new ParticleDensity(model, density.Particles, density.Shape)
            .Filter([.. draws.Select(draw => (draw.Position, draw.Transition.Seed))], workers);
        double[][] Of(Compilation.Output output) => Array.ConvertAll(runs, run => run.Outputs[output.Column]);
        Outcome Course(Draw draw, double[] means) =>
            new(means, [.. Enumerable.Repeat(model.Problem.Value(Unknowns.Cv, draw.Position), means.Length)], []);
        return new([.. draws.Zip(Of(model.Expected), Course)], Of(model.Rt!));
    }

    private static IEnumerable<string> Warnings(ParticleTuning tuning)
    {
        var (model, variance) = (tuning.Density.Model, tuning.Noise.Variance);
        double needed = Math.Min(Math.Ceiling(tuning.Needed), ParticleTuning.MostParticles);
        yield return $"The stochastic model was fitted in steps of {Wording.Number(model.MeanStep, 2)} days, "
            + $"with {Wording.Count(tuning.Density.Particles)} particles. "
            + $"The variance of their log likelihood is {Wording.Number(variance, 2)}"
            + (variance > ParticleTuning.HighVariance
                ? $", which makes chains stick. Give {Advice.Setting("particles", Wording.Exact(needed))}."
                : ".");
        if (model.Chain.Infected is not null)
            yield return "No cases are imported, so the fit takes every case to come from one chain of infection "
                + "that never died out. If some came from elsewhere, R0 is overstated: state the imports.";
    }
}
