using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Inference;

/// <summary>The start of the deterministic fit, in individuals. Each particle rounds it in its own way.</summary>
internal sealed class ParticleStart
{
    private readonly Executable executable;
    private readonly Schedule schedule;
    private readonly Output[] sizes;

    public ParticleStart(Problem problem, TimeGrid grid)
    {
        var driven = new DrivenModel(problem);
        var dynamics = new Dynamics(driven, grid.ShortestStep);
        driven.Curve.TakeKnots(_ => driven.Graph.Zero);
        sizes = [.. dynamics.State.Zip(driven.Scales,
            (state, scale) => dynamics.Periods.Output(state * scale))];

        // A first period with no steps ends where it starts.
        schedule = dynamics.Schedule(new TimeGrid([[], [grid.Periods[0][0]]]));
        executable = new Executable(driven.Computation, null, Backends.Fastest);
    }

    /// <summary>
    /// For one thread's use: each compartment's individuals, given the parameters of <see cref="ParticleModel"/>.
    /// </summary>
    public Func<double[], double[]> CreateSolver()
    {
        var batches = new Batches(executable, schedule, new Workers(1));
        return parameters => batches.Map([[.. parameters, 0]],
            (runner, lane, _) => Array.ConvertAll(sizes, size => runner.Read(lane, size)[0]))[0];
    }
}
