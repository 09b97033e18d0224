using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Reproduction;

/// <summary>
/// The effective reproduction number: the infections that one would cause if people, mosquitoes and rates stayed as
/// they are at that moment. Each flow counts by its weight: see <see cref="Depletion"/>.
/// </summary>
internal static class EffectiveR
{
    /// <summary>For each draw, its mean over each period.</summary>
    public static double[][] Of(Problem problem, TimeGrid grid, double[][] draws, Workers workers)
    {
        var dynamics = Dynamics.OfDraws(problem, grid.ShortestStep);
        var state = Depletion.Midway(dynamics.State, dynamics.Moved);
        var mean = Follow(dynamics.Driven, dynamics.Steps, dynamics.Periods, dynamics.Length,
            () => At(dynamics.Formulas, state));
        return dynamics.Compile(grid, workers).Map(draws, (runner, lane, _) => runner.Read(lane, mean));
    }

    /// <summary>Has a computation keep each period's mean of a value that it has in each step.</summary>
    public static Output Follow(DrivenModel driven, Stage steps, PeriodStage periods, Node length, Func<Node> now)
    {
        var zero = driven.Graph.Zero;
        Node area = driven.Computation.Variable(zero), days = driven.Computation.Variable(zero);
        steps.Set([area, days], [area + length * now(), days + length]);
        periods.Stage.Set([area, days], [zero, zero]);
        return periods.Output(area / days);
    }

    public static Node At(ModelGraph formulas, Node[] state)
    {
        var free = formulas.InfectionFree();
        var weights = Depletion.Weights(formulas, free, state);
        return new Linearisation(formulas, free, flow => weights.GetValueOrDefault(flow, formulas.Graph.One)).R0();
    }
}
