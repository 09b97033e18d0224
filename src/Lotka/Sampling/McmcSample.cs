using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>One draw: at first in the sampler's coordinates, then in those of its problem.</summary>
internal sealed record Draw(double[] Position, double LogDensity, Transition Transition)
{
    /// <summary>The quantities that must converge, as the user sees them. By default the position.</summary>
    public double[] Values { get => field ?? Position; init; }
}

/// <summary>The draws of all chains, and the verdict on them.</summary>
internal sealed class McmcSample
{
    public const double MostRhat = 1.01, LeastEss = 400, MostDivergentShare = 0.01;

    /// <summary>
    /// Each group's chains are laid end to end, and the diagnostics are taken over those four sequences, after
    /// Margossian and others' nested R-hat. Over sixteen short chains, R-hat would ask for four times the draws.
    /// </summary>
    public McmcSample(IReadOnlyList<List<Draw>> chains, Workers workers)
    {
        Draws = [.. chains.SelectMany(chain => chain)];
        double[][] values = [.. Draws.Select(draw => draw.Values)];
        var check = new ConvergenceDiagnostics(Chains.Groups, Draws.Count / Chains.Groups);
        Convergence = workers.Map(values[0].Length, index => check.Of(Statistics.Column(values, index)));
        Divergences = Draws.Count(draw => draw.Transition.Divergent);
        StuckChains = CountStuck(chains);
    }

    /// <summary>Chain after chain.</summary>
    public IReadOnlyList<Draw> Draws { get; }

    public IReadOnlyList<Convergence> Convergence { get; }

    public int Divergences { get; }

    /// <summary>Chains that hardly move, or stay at a density far from the others'. A group could hide one.</summary>
    public int StuckChains { get; }

    public double MaxRhat => Convergence.Max(one => one.Rhat);

    public double MinEss => Convergence.Min(one => one.Ess);

    public bool TooDivergent => Divergences > MostDivergentShare * Draws.Count;

    public bool Converged => !Obstacles().Any();

    /// <summary>Each rule of convergence that the draws break, as a clause.</summary>
    public IEnumerable<string> Obstacles()
    {
        if (!(MaxRhat <= MostRhat))
            yield return $"the chains disagree (R-hat above {Wording.Exact(MostRhat)})";
        if (!(MinEss >= LeastEss))
            yield return $"there are fewer than {Wording.Exact(LeastEss)} effective draws";
        if (TooDivergent)
            yield return $"over {Wording.Exact(100 * MostDivergentShare)}% of the transitions diverged";
        if (StuckChains > 0)
            yield return $"{Wording.Count(StuckChains, "chain")} got stuck";
    }

    private static int CountStuck(IReadOnlyList<List<Draw>> chains)
    {
        double[][] densities = [.. chains.Select(chain => chain.Select(draw => draw.LogDensity).ToArray())];
        double Median(Func<double[], double> statistic) =>
            Statistics.Summarise([.. densities.Select(statistic)])?.Value ?? double.NaN;
        double centre = Median(chain => Statistics.Mean(chain)),
            spread = Math.Sqrt(Median(chain => Statistics.Variance(chain)));
        return chains.Zip(densities).Count(chain =>
            chain.First.Count(draw => draw.Transition.Moved) < chain.First.Count / 2
                || !(Math.Abs(Statistics.Mean(chain.Second) - centre) <= 3 * spread));
    }
}
