namespace Lotka.Sampling;

/// <summary>The samplers that <see cref="Mcmc"/> offers.</summary>
public enum McmcMethod
{
    /// <summary>The no-U-turn sampler, for a smooth density with one mode. It uses the gradient.</summary>
    Nuts,

    /// <summary>Adaptive Metropolis, which needs no gradient and allows jumps and edges.</summary>
    Metropolis,

    /// <summary>Parallel tempering, which needs no gradient and crosses between separate modes.</summary>
    Tempering,
}

/// <summary>The choices of <see cref="Mcmc.Run"/>.</summary>
public sealed record McmcSettings
{
    /// <summary>The sampler.</summary>
    public McmcMethod Method { get; init; }

    /// <summary>Sampling stops at this many draws, converged or not.</summary>
    public int MaxDraws { get; init; } = Sampler.MostDraws;

    /// <summary>
    /// For tempering: how far to look for other modes, in standard deviations of the mode nearest the start.
    /// </summary>
    public double Reach { get; init; } = 30;

    /// <summary>Fixes every random number.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The threads to use; by default one a core. It never changes a result.</summary>
    public int? Threads { get; init; }
}
