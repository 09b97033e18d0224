using Lotka.Models;

namespace Lotka.Analysis;

/// <summary>Finds the equilibrium that an invading infection settles at.</summary>
internal static class EndemicState
{
    /// <summary>
    /// Every strain invades at once. Null when R0 is 1 or less, or the infection burns out. With no infection flow,
    /// as in a Markov chain, it is the stationary state that the model's start leads to.
    /// </summary>
    public static double[]? Of(Model model)
    {
        if (!model.HasInfectionFlow)
            return SteadyState.From(model, Introduction.Of(model));
        var linear = Linearisation.Of(model);
        return NextGeneration.Of(linear).R0 > 1 ? Invaded(model, linear) : null;
    }

    /// <summary>The same, for a model whose R0 is known to be above 1.</summary>
    public static double[]? Invaded(Model model, Linearisation linear)
    {
        double[] start = InfectionFreeState.Of(model);
        foreach (var flow in model.Flows.Where(flow => flow.IsInfection))
            Introduction.Seed(model, start, flow, model.IndexOfState(flow.To!.Name));
        double Infected(double[] state) => linear.States.Sum(index => state[index]);
        return SteadyState.From(model, start) is { } settled && Infected(settled) > 1e-9 * Infected(start) ? settled
            : null;
    }
}
