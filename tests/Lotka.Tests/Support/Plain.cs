using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Tests;

/// <summary>
/// The posterior with no chance and fixed rates. It is for tests whose truth is worked out for it, and, since it is
/// quicker, for those of machinery that is the same under any posterior.
/// </summary>
internal static class Plain
{
    public static FitSettings Settings { get; } =
        new() { Dynamics = FitDynamics.Deterministic, Rates = FitRates.Fixed };

    public static string[] Flags => ["--dynamics", "deterministic", "--rates", "fixed"];

    /// <summary>Runs a command that takes the fit's flags.</summary>
    public static Run Lotka(params string[] arguments) => Run.Lotka([.. arguments, .. Flags]);
}
