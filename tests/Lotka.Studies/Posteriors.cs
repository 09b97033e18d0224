using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Studies;

internal static class Posteriors
{
    /// <summary>With neither chance nor unsure rates, for series that are simulated so.</summary>
    public static FitSettings Plain { get; } = new() { Dynamics = FitDynamics.Deterministic, Rates = FitRates.Fixed };
}
