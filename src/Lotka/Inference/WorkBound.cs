using Lotka.Fitting;
using Lotka.Likelihood;

namespace Lotka.Inference;

/// <summary>
/// The work that a fit may do. It is counted in gradients, weighted by their size, and not in seconds: a fit stops at
/// the same point however busy the computer is.
/// </summary>
internal static class WorkBound
{
    // About a minute of one core. A large problem may still have ten times the gradients that a fit usually takes.
    private const double Operations = 1e12, LeastGradients = 1e6, MostGradients = 3e6;

    /// <param name="multiple">Of the usual bound, as <see cref="FitSettings.MaxWork"/> is.</param>
    public static long Gradients(Posterior posterior, double multiple) =>
        (long)(multiple * Math.Clamp(Operations / posterior.Operations, LeastGradients, MostGradients));

    public static string Reached(FitSettings settings) =>
        "The fit stopped at the bound on its work. To let it go on for four times as long, give "
        + $"{Advice.Setting("max_work", Wording.Exact(4 * settings.MaxWork))}.";
}
