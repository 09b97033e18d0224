using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>
/// One course of chance under a draw. Replayed under other rates, it gives the same luck in proportion, where the
/// counts themselves would steer the model back to what was seen.
/// </summary>
/// <param name="Surprises">Of each period's count, as <see cref="ClusteredCount"/> has it.</param>
/// <param name="Counts">Null where a period is missing, or the solver broke down.</param>
internal sealed record Luck(double[] Surprises, long?[] Counts)
{
    /// <summary>A drawn count's mean is held to this, so that it stays a whole number.</summary>
    public const double MostExpected = 1e12;

    /// <summary>
    /// For each draw: the luck of the series' counts, and that of counts drawn one by one for the periods that follow.
    /// </summary>
    /// <param name="known">How many of the first periods keep the series' counts.</param>
    /// <param name="random">The stream of each draw; null for no luck, good or bad, after those periods.</param>
    public static Luck[] Of(Problem problem, TimeGrid grid, IReadOnlyList<double[]> draws, int known,
        Func<int, RandomStream>? random, Workers workers)
    {
        problem = problem with { Steering = Steering.DrawnCounts };
        var dynamics = Dynamics.OfDraws(problem, grid.ShortestStep);
        var (computation, preview) = (dynamics.Driven.Computation, dynamics.Preview!);
        Node[] ahead = [.. new[] { preview.Expected, preview.Dispersion, preview.NoiseShare }.Select(value =>
        {
            var variable = computation.Variable(computation.Graph.Zero);
            preview.Stage.Set(variable, value);
            return variable;
        })];
        var surprise = dynamics.Periods.Output(dynamics.Chance!.Surprise);
        var (executable, schedule) = (new Executable(computation, null, Backends.Fastest), dynamics.Schedule(grid));
        int lanes = executable.Lanes, first = problem.Layout(grid).Dimension, periods = grid.Periods.Count;
        Luck[] all = [.. draws.Select(_ => new Luck(new double[periods], new long?[periods]))];
        var runners = new Runner?[workers.Threads];
        workers.For((draws.Count + lanes - 1) / lanes, (batch, thread) =>
        {
            var runner = runners[thread] ??= new Runner(executable, schedule);
            int[] own = [.. Enumerable.Range(batch * lanes, Math.Min(lanes, draws.Count - batch * lanes))];
            var streams = Array.ConvertAll(own, draw => random?.Invoke(draw));
            foreach (var (lane, draw) in own.Index())
                runner.Load(lane, all[draw].After(draws[draw], first));
            runner.Forward(dynamics.Periods.Stage, period =>
            {
                foreach (var (lane, draw) in own.Index())
                {
                    all[draw].Counts[period] = period < known || !problem.IsSteered(period)
                        ? problem.Series.Observations[period].Cases
                        : Drawn(Array.ConvertAll(ahead, variable => runner.Read(lane, variable)), streams[lane]);
                    runner.Write(lane, first + period, all[draw].Counts[period] ?? 0);
                }
            });
            foreach (var (lane, draw) in own.Index())
            {
                runner.Read(lane, surprise, all[draw].Surprises);
                if (random is null)
                    all[draw].Surprises.AsSpan(known).Fill(1);
            }
        });
        return all;
    }

    /// <summary>The vector of a run that replays it, on a grid whose draws have so many elements.</summary>
    public double[] After(double[] draw, int dimension) => [.. draw.AsSpan(0, dimension), .. Surprises];

    // Rounding alone can leave a mean a little below zero.
    private static long? Drawn(double[] ahead, RandomStream? random) =>
        random is not null && ahead is [> -0.5 and var mean, var dispersion, var noise] && double.IsFinite(ahead.Sum())
            ? ClusteredCount.Draw(Math.Clamp(mean, 0, MostExpected), dispersion, noise, random)
            : null;
}
