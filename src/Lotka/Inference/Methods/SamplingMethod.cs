using Lotka.Fitting;
using Lotka.Optimization;
using Lotka.Sampling;

namespace Lotka.Inference;

/// <summary>A method that runs chains until they converge.</summary>
internal abstract class SamplingMethod : IInferenceMethod
{
    public string Description =>
        $"{Name}. Estimates are posterior medians with central 95% intervals. R-hat is rank-normalised and split, "
        + "and ESS is the bulk one; both are taken over four groups of chains, each from its own dispersed start.";

    protected abstract string Name { get; }

    /// <summary>Whether it follows gradients, which are then its cost, and can diverge.</summary>
    protected virtual bool IsHamiltonian => false;

    public abstract InferenceResult Run(InferenceTask task);

    public string Describe(FitDiagnostics diagnostics) =>
        $"{(diagnostics.Converged ? "Converged" : "NOT CONVERGED")}: "
        + $"R-hat at most {Wording.Number(diagnostics.MaxRhat, 4)}, "
        + $"effective sample size at least {Wording.Count(Math.Floor(diagnostics.MinEss ?? 0))}"
        + (IsHamiltonian ? $", {Wording.Count(diagnostics.Divergences ?? 0, "divergence")}" : "")
        + $" in {Wording.Count(diagnostics.Draws)} draws.";

    /// <summary>Samples the posterior in the coordinates of a Laplace map.</summary>
    protected InferenceResult SampleWhitened(InferenceTask task, LaplaceMap map, Func<ILaneDensity, Chains> chainsOn)
    {
        var posterior = task.Search.Posterior;
        return Sample(task, chainsOn(map.Whiten(posterior)), whitened =>
            posterior.Solve(map.Positions(whitened.Select(draw => draw.Position)), withMeans: false)
                .Zip(whitened, (solution, draw) => new Draw(solution.Draw, solution.LogDensity, draw.Transition)));
    }

    /// <param name="unwhiten">
    /// Gives the chains' draws the layout's coordinates, and the log densities to record.
    /// </param>
    protected InferenceResult Sample(InferenceTask task, Chains chains, Func<Draw[], IEnumerable<Draw>> unwhiten)
    {
        // R-hat is not the same for a rate as for its log, so it is taken of the values that the draws files hold.
        var layout = task.Search.Posterior.Layout;
        var sampler = new Sampler(chains,
            draws => unwhiten(draws).Select(draw => draw with { Values = layout.Values(draw.Position) }),
            (warmingUp, done, left) => task.Context.Report(warmingUp ? "Warming up" : "Sampling", done, left));
        var sample = sampler.Run(task.Settings.MaxDraws);
        long gradients = task.Search.Gradients + (IsHamiltonian ? chains.Evaluations : 0);
        var diagnostics = new FitDiagnostics(sample.Converged, double.IsFinite(sample.MaxRhat) ? sample.MaxRhat : null,
            sample.MinEss, sample.Divergences, sample.Draws.Count, gradients);
        return new([.. sample.Draws.Select(draw => draw.Position)], [.. sample.Draws.Select(draw => draw.LogDensity)],
            diagnostics)
        {
            Sample = sample,
            IsCutShort = !sample.Converged && chains.IsSpent,
            WarmUp = sampler.Discarded,
            Warnings = [.. chains.Warnings],
        };
    }
}
