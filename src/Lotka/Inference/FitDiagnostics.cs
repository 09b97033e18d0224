using System.Text.Json.Serialization;

namespace Lotka.Fitting;

/// <summary>The verdict on a fit's computation. What only a sampler has is null for the other methods.</summary>
public sealed record FitDiagnostics
{
    [JsonConstructor]
    internal FitDiagnostics(bool converged, double? maxRhat, double? minEss, int? divergences, int draws,
        long gradients) =>
        (Converged, MaxRhat, MinEss, Divergences, Draws, Gradients) =
            (converged, maxRhat, minEss, divergences, draws, gradients);

    /// <summary>
    /// For a sampler: R-hat ≤ 1.01 and ESS ≥ 400 on every parameter and knot, at most 1% divergent transitions, and no
    /// stuck chain. For the other methods: the mode was found.
    /// </summary>
    public bool Converged { get; internal init; }

    /// <summary>The highest R-hat of any parameter or knot.</summary>
    public double? MaxRhat { get; }

    /// <summary>The lowest bulk effective sample size of any parameter or knot.</summary>
    public double? MinEss { get; }

    /// <summary>The divergent transitions among the draws.</summary>
    public int? Divergences { get; }

    /// <summary>The draws kept, over all chains.</summary>
    public int Draws { get; }

    /// <summary>Gradients computed: one for each chain's each, with warm-up and the search for the mode.</summary>
    public long Gradients { get; internal init; }
}
