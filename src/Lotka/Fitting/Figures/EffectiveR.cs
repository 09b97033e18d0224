using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Fitting;

/// <summary>
/// The effective reproduction number: the infections that one would cause if people, mosquitoes and rates stayed as they are at that
/// moment. Each flow counts by its actual rate over the rate that it would have if infection were rare. For an infection
/// that is the share that is susceptible.
/// </summary>
internal static class EffectiveR
{
    // Where there is no infection at all, nobody is depleted.
    private const double Tiny = 1e-250;

    /// <summary>For each draw, its mean over each period.</summary>
    public static double[][] Of(Problem problem, TimeGrid grid, double[][] draws, Workers workers)
    {
        var driven = new DrivenModel(problem);
        var dynamics = new Dynamics(problem, driven, grid.ShortestStep);
        driven.Curve.TakeKnots(knot => knot);
        var (computation, zero) = (driven.Computation, driven.Graph.Zero);
        Node area = computation.Variable(zero), days = computation.Variable(zero);
        var now = At(dynamics.Formulas, [.. dynamics.State.Zip(dynamics.Moved, (before, after) => (before + after) / 2)]);
        dynamics.Steps.Set([area, days], [area + dynamics.Length * now, days + dynamics.Length]);
        var mean = dynamics.Periods.Output(area / days);
        dynamics.Periods.Set([area, days], [zero, zero]);
        return new Batches(new Executable(computation, null, Backends.Fastest), dynamics.Schedule(grid), workers)
            .Map(draws, (runner, lane, _) => runner.Read(lane, mean));
    }

    public static Node At(ModelGraph formulas, Node[] state)
    {
        var (model, graph, free) = (formulas.Model, formulas.Graph, formulas.InfectionFree());
        var undepleted = Linearisation.FlowSlopes(formulas, free).Where(term => model.States[term.Column].InfectionFree is null)
            .ToLookup(term => term.Flow, term => term.Slope * state[term.Column]);
        var rates = model.Flows.Zip(formulas.Rates(state)).ToLookup(pair => pair.First, pair => pair.Second);
        return new Linearisation(formulas, free, flow => graph.Sum(undepleted[flow]) is var linear && linear != rates[flow].First()
            ? (rates[flow].First() + Tiny) / (linear + Tiny)
            : graph.One).R0();
    }
}
