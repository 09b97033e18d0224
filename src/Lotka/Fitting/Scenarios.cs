using Lotka.Models;
using Lotka.Numerics;
using Lotka.Scenarios;

namespace Lotka.Fitting;

/// <summary>What control, or a warmer climate, would change.</summary>
public static class Scenarios
{
    /// <summary>Compares the scenarios of a TOML file on a fit's draws, with the fit's own seed.</summary>
    /// <exception cref="InputException">The file has a mistake, or asks for what the model cannot do.</exception>
    public static ScenarioComparison Compare(FitResult fit, string path)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return Compare(new FitBaseCase(fit, fit.Settings.Seed), path, Workers.Of(fit.Settings.Threads));
    }

    /// <summary>Compares the scenarios of a TOML file on a bare model, from its endemic state.</summary>
    /// <exception cref="InputException">The file has a mistake, or asks for what the model cannot do.</exception>
    public static ScenarioComparison Compare(Model model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Compare(new ModelBaseCase(model), path, Workers.Of(null));
    }

    internal static ScenarioComparison Compare(BaseCase baseCase, string path, Workers workers)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new ScenarioRun(baseCase, new ScenarioFile(path, baseCase), workers).Compare();
    }
}
