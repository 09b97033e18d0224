using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>Series simulated under chance: each count is drawn, and then corrects the model.</summary>
internal static class DrawnCounts
{
    /// <summary>A drawn count's mean is held to this, so that it stays a whole number.</summary>
    public const double MostExpected = 1e12;

    /// <summary>For each draw, a count for each period; null where it is missing, or the solver broke down.</summary>
    public static long?[][] Of(Problem problem, TimeGrid grid, IReadOnlyList<double[]> draws,
        Func<int, RandomStream> random, Workers workers)
    {
        var dynamics = Dynamics.OfDraws(problem with { Steering = Steering.DrawnCounts }, grid.ShortestStep);
        var (computation, preview) = (dynamics.Driven.Computation, dynamics.Preview!);
        Node[] ahead = [.. new[] { preview.Expected, preview.Dispersion, preview.NoiseShare }.Select(value =>
        {
            var variable = computation.Variable(computation.Graph.Zero);
            preview.Stage.Set(variable, value);
            return variable;
        })];
        var (executable, schedule) = (new Executable(computation, null, Backends.Fastest), dynamics.Schedule(grid));
        int lanes = executable.Lanes, first = problem.Layout(grid).Dimension, periods = grid.Periods.Count;
        long?[][] all = [.. draws.Select(_ => new long?[periods])];
        var runners = new Runner?[workers.Threads];
        workers.For((draws.Count + lanes - 1) / lanes, (batch, thread) =>
        {
            var runner = runners[thread] ??= new Runner(executable, schedule);
            int[] own = [.. Enumerable.Range(batch * lanes, Math.Min(lanes, draws.Count - batch * lanes))];
            var streams = Array.ConvertAll(own, random.Invoke);
            foreach (var (lane, draw) in own.Index())
                runner.Load(lane, [.. draws[draw].AsSpan(0, first), .. new double[periods]]);
            runner.Forward(dynamics.Periods.Stage, period =>
            {
                foreach (var (lane, draw) in own.Index().Where(_ => problem.IsSteered(period)))
                {
                    all[draw][period] = Drawn(Array.ConvertAll(ahead, node => runner.Read(lane, node)), streams[lane]);
                    runner.Write(lane, first + period, all[draw][period] ?? 0);
                }
            });
        });
        return all;
    }

    // Rounding alone can leave a mean a little below zero.
    private static long? Drawn(double[] ahead, RandomStream random) =>
        ahead is [> -0.5 and var mean, var dispersion, var noise] && double.IsFinite(ahead.Sum())
            ? ClusteredCount.Draw(Math.Clamp(mean, 0, MostExpected), dispersion, noise, random)
            : null;
}
