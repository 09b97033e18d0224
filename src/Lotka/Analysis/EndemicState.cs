using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>Finds the equilibrium that an invading infection settles at.</summary>
internal static class EndemicState
{
    /// <summary>Every strain invades at once. Null when R0 is 1 or less, or the infection burns out.</summary>
    public static double[]? Of(Model model)
    {
        var linear = Linearisation.Of(model);
        if (NextGeneration.Of(linear).R0 <= 1)
            return null;
        double[] start = InfectionFreeState.Of(model);
        foreach (var flow in model.Flows.Where(flow => flow.IsInfection))
            Introduction.Seed(model, start, flow, model.IndexOfState(flow.To!.Name));
        return SteadyState.From(model, start) is { } state && linear.States.Sum(index => state[index]) > 1e-9 * linear.States.Sum(index => start[index]) ? state : null;
    }
}
