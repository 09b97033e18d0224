using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// Draws from a density of your own, by the samplers that fits use and with the same rule of convergence.
/// </summary>
public static class Mcmc
{
    /// <summary>Samples until the draws have converged or a cap is reached. The result says which.</summary>
    /// <param name="density">The density to draw from.</param>
    /// <param name="start">Any position where the density is above zero.</param>
    /// <param name="settings">By default NUTS, with seed 1.</param>
    /// <param name="cancellation">Stops the sampling.</param>
    /// <exception cref="InputException">The density, the start or the settings cannot give draws.</exception>
    /// <exception cref="OperationCanceledException">Sampling was cancelled.</exception>
    public static McmcResult Run(ILogDensity density, IReadOnlyList<double> start, McmcSettings? settings = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(start);
        var own = new UserDensity(density);
        settings ??= new McmcSettings();
        Check(own, start, settings);
        var (random, workers) = (new RandomStream(settings.Seed), Workers.Of(settings.Threads, cancellation));
        var pilot = new PilotRun(own, [.. start], random.Split("pilot"), cancellation);
        Chains chains = settings.Method == McmcMethod.Nuts ? new NutsChains(pilot, workers, random)
            : new MetropolisChains(pilot, workers, random,
                reach: settings.Method == McmcMethod.Tempering ? settings.Reach : null);
        var sample =
            new Sampler(chains, draws => draws.Select(draw => draw with { Position = pilot.Position(draw.Position) }))
                .Run(settings.MaxDraws);
        return new McmcResult(sample, pilot.Evaluations + chains.Evaluations, chains.Warnings);
    }

    private static void Check(UserDensity density, IReadOnlyList<double> start, McmcSettings settings)
    {
        string? fault = start.Count != density.Dimension ? $"The start has {Wording.Count(start.Count, "number")}, "
            + $"and the density takes {Wording.Count(density.Dimension)}. Give one for each coordinate."
            : !start.All(double.IsFinite) ? "The start holds NaN or an infinity. Give finite numbers."
            : !Enum.IsDefined(settings.Method) ? "There is no such method. Choose Nuts, Metropolis or Tempering."
            : settings.Threads < 1 ? $"Threads = {Wording.Exact(settings.Threads.Value)} is too few. Give 1 or more."
            : settings.MaxDraws < Sampler.LeastDraws ? $"MaxDraws = {Wording.Exact(settings.MaxDraws)} is too few to "
                + $"judge convergence. Give {Sampler.LeastDraws} or more."
            : settings.Reach is not (>= 2 and <= 1e9)
                ? $"Reach = {Wording.Exact(settings.Reach)} is out of range. Give 2 to 1e9."
            : null;
        if (fault is not null)
            throw new InputException(fault);
    }
}
