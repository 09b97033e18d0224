using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>One draw, as the user sees it.</summary>
/// <param name="Position">Where the sampler was.</param>
/// <param name="Values">The quantities that must converge.</param>
internal sealed record Draw(double[] Position, double[] Values, double LogDensity, Transition Transition);

/// <summary>The draws of all chains, and the verdict on them.</summary>
internal sealed class Sample
{
    public const double MostRhat = 1.01, LeastEss = 400, MostDivergentShare = 0.01;

    /// <summary>
    /// Each group's chains are laid end to end, and the diagnostics are taken over those four sequences, after
    /// Margossian and others' nested R-hat. Over sixteen short chains, R-hat would ask for four times the draws.
    /// </summary>
    public Sample(IReadOnlyList<List<Draw>> chains, Workers workers)
    {
        Draws = [.. chains.SelectMany(chain => chain)];
        double[][] values = [.. Draws.Select(draw => draw.Values)];
        var check = new MixingCheck(Chains.Groups, Draws.Count / Chains.Groups);
        Mixing = workers.Map(values[0].Length, index => check.Of(Statistics.Column(values, index)));
        Divergences = Draws.Count(draw => draw.Transition.Divergent);
        StuckChains = CountStuck(chains);
    }

    /// <summary>Chain after chain.</summary>
    public IReadOnlyList<Draw> Draws { get; }

    public IReadOnlyList<Mixing> Mixing { get; }

    public int Divergences { get; }

    /// <summary>Chains that hardly move, or stay at a density far from the others'. A group could hide one.</summary>
    public int StuckChains { get; }

    public double MaxRhat => Mixing.Max(mixing => mixing.Rhat);

    public double MinEss => Mixing.Min(mixing => mixing.Ess);

    public bool TooDivergent => Divergences > MostDivergentShare * Draws.Count;

    public bool Converged => MaxRhat <= MostRhat && MinEss >= LeastEss && !TooDivergent && StuckChains == 0;

    private static int CountStuck(IReadOnlyList<List<Draw>> chains)
    {
        double[][] densities = [.. chains.Select(chain => chain.Select(draw => draw.LogDensity).ToArray())];
        double Median(Func<double[], double> statistic) => Statistics.Summarise([.. densities.Select(statistic)])?.Value ?? double.NaN;
        double centre = Median(chain => Statistics.Mean(chain)), spread = Math.Sqrt(Median(chain => Statistics.Variance(chain)));
        return chains.Zip(densities).Count(chain =>
            chain.First.Count(draw => draw.Transition.Moved) < chain.First.Count / 2
                || !(Math.Abs(Statistics.Mean(chain.Second) - centre) <= 3 * spread));
    }
}
