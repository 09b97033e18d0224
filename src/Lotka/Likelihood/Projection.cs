using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>What the model does under one draw.</summary>
/// <param name="Means">Each period's expected count.</param>
/// <param name="States">For each compartment, its size at each period's end; empty unless they were asked for.</param>
internal sealed record Outcome(double[] Means, double[][] States);

/// <summary>
/// Solves a problem's model for many draws, with no likelihood. To look ahead, give it a series with missing periods at the end,
/// and draws with knots for them.
/// </summary>
internal sealed class Projection
{
    private readonly Output mean;
    private readonly Output[] states;
    private readonly Batches batches;

    public Projection(Problem problem, TimeGrid grid, Workers workers, bool withStates = false)
    {
        var driven = new DrivenModel(problem);
        var dynamics = new Dynamics(problem, driven, grid.ShortestStep);
        driven.Curve.TakeKnots(knot => knot);
        mean = dynamics.Periods.Output(dynamics.Expected);
        states = withStates ? Array.ConvertAll(dynamics.State, dynamics.Periods.Output) : [];
        batches = new Batches(new Executable(driven.Computation, null, Backends.Fastest), dynamics.Schedule(grid), workers);
    }

    public Outcome[] Of(IReadOnlyList<double[]> draws) => batches.Map(draws, (runner, lane, _) =>
        new Outcome(runner.Read(lane, mean), Array.ConvertAll(states, state => runner.Read(lane, state))));
}
