using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Reproduction;

namespace Lotka.Inference;

/// <summary>
/// A filter's steps and particles, chosen for a series; or the reason why it cannot be fitted in reasonable time.
/// </summary>
internal sealed record ParticleTuning(ParticleDensity Density, FilterNoise Noise)
{
    public const int LeastParticles = SwarmCode.Block, MostParticles = 65_536;

    /// <summary>
    /// The variance of the log likelihood at which the sampler is about at its best, and that at which it
    /// starts to stick.
    /// </summary>
    public const double AimedVariance = 1, HighVariance = 3;

    /// <summary>
    /// The work of a run, some 6 ms, beyond which a fit is refused unless the user chooses the particles.
    /// </summary>
    public const double MostWork = 2e6;

    // The largest chance of leaving a compartment in a step, and the most growth in one. A short series can
    // afford shorter steps.
    private const double MostChance = 0.5, MostGrowth = 0.08, LeastSteps = 200;
    private const int FirstParticles = 64, FewestChosen = 32;
    private const double MostMemory = 2e7;

    public static ParticleTuning Of(ModeSearch search, int? asked, RandomStream random, Workers workers)
    {
        var problem = search.Posterior.Problem;
        var model = new ParticleModel(problem, TimeGrid.Of(problem.Series, LongestStep(search, workers)));
        if ((double)asked.GetValueOrDefault() * model.Grid.Periods.Count > MostMemory)
            throw new InputException($"{Wording.Count(asked!.Value)} "
                + $"particles over {Wording.Count(model.Grid.Periods.Count, "period")} would need too much memory. "
                + $"Give at most {Wording.Count(Math.Floor(MostMemory / model.Grid.Periods.Count))}.");

        // A series that is plainly too large is refused before the pilot spends minutes on it.
        var first =
            Measure(Sized(model, asked ?? FirstParticles, ParticlePilot.FirstGuess(search, random)), random, workers);
        if (asked is null && first.Noise.Work > 2 * MostWork)
            throw first.Refusal();
        var tuning = Measure(ParticlePilot.Centred(first.Density, random, workers), random, workers);
        return asked is null ? tuning.Resized(random, workers)
            : double.IsFinite(tuning.Noise.Variance) ? tuning
            : throw tuning.Refusal();
    }

    /// <summary>
    /// The particles that would give <see cref="AimedVariance"/>, if the variance falls in proportion.
    /// </summary>
    public double Needed => Density.Particles * Noise.Variance / AimedVariance;

    private static ParticleDensity Sized(ParticleModel model, double particles, Affine shape) =>
        new(model, SwarmCode.Block * (int)Math.Ceiling(particles / SwarmCode.Block), shape);

    private static ParticleTuning Measure(ParticleDensity density, RandomStream random, Workers workers) =>
        new(density, FilterNoise.Of(density, random, workers));

    private static double LongestStep(ModeSearch search, Workers workers)
    {
        var (problem, grid) = (search.Posterior.Problem, search.Posterior.Grid);
        double[] mode = search.Posterior.Solve([search.Mode.Centre.Centre])[0].Draw;
        var formulas = new ModelGraph(new Graph(), problem.ModelAt(mode));
        double peak = MomentaryR0.Compile(problem, [grid.Steps], workers)([mode])[0][0].Peak;
        double growth = new RelationFamily(problem.Model, problem.EstimatedRates)
            .At(problem.Rates(mode)).GrowthRateAt(peak);
        double[] limits =
        [
            grid.LongestStep, problem.Series.Span.Days / LeastSteps, MostGrowth / Math.Abs(growth),
            .. Linearisation.Of(formulas).ExitRates.Select(rate => MostChance / rate.Value),
        ];
        return limits.Where(limit => limit > 0).Min();
    }

    // The variance is only roughly in inverse proportion to the particles, so it is measured again after each change.
    private ParticleTuning Resized(RandomStream random, Workers workers)
    {
        double wanted = Math.Clamp(Needed, FewestChosen, 4 * Density.Particles), affordable = Math.Clamp(
            Math.Min(Density.Particles * MostWork / Noise.Work, MostMemory / Density.Model.Grid.Periods.Count),
            LeastParticles, MostParticles);
        var density = Sized(Density.Model, Math.Min(wanted, affordable), Density.Shape);
        var next = Measure(double.IsFinite(Noise.Variance) ? density : ParticlePilot.Centred(density, random, workers),
            random, workers);
        return next.Noise.Variance <= (wanted < affordable ? 1.3 * AimedVariance : HighVariance) ? next
            : wanted < affordable ? next.Resized(random, workers)
            : throw next.Refusal();
    }

    private InputException Refusal()
    {
        var (model, particles) = (Density.Model, Wording.Count(Density.Particles, "particle"));
        var (series, more) = (model.Problem.Series, Advice.Setting("particles"));
        if (Noise.Obstacle is not { } period)
        {
            return new($"{series.Label} is too large for {Advice.Setting("method", "pmmh")}: with {series.Extent}, "
                + "a fit would take over ten minutes of one core. " + (Noise.Variance > AimedVariance
                    ? $"Even {particles} give the log likelihood a variance of {Wording.Number(Noise.Variance, 2)}, "
                        + "where about 1 is needed. "
                    : "")
                + $"Leave out {Advice.Setting("method")}, or fit a shorter part with {FitPlan.FromAndTo}. "
                + $"To try all the same, give {more}.");
        }
        var (span, cases) = series.Observations[period];
        return new($"The stochastic {model.Problem.Model.Name} cannot account for {series.Label}: "
            + $"in many runs, none of {particles} gets past the period from {Wording.Date(span.Start)}"
            + (cases is null ? ". " : $", with {Wording.Count(cases.Value, "case")}. ") + (model.Chain.Infected is null
                ? $"Check the imported cases, or give more {more}."
                : "Once infection has died out, no case can follow unless cases are imported. State the imports, "
                    + $"or fit one unbroken chain of cases, with {FitPlan.FromAndTo}; or give more {more}."));
    }
}
