using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>
/// One course of chance under a draw. Replayed under other rates, it gives the same luck in proportion, where the
/// counts themselves would steer the model back to what was seen.
/// </summary>
/// <param name="Surprises">Each period's count over its expected value, given the earlier ones.</param>
/// <param name="Counts">Null where a period is missing.</param>
internal sealed record Luck(double[] Surprises, long?[] Counts)
{
    private const double MostExpected = 1e12;

    /// <summary>
    /// For each draw: the luck of the series' counts, and that of counts drawn one by one for the periods that follow.
    /// </summary>
    /// <param name="known">How many of the first periods keep the series' counts.</param>
    /// <param name="random">The stream of each draw; null for counts as they are expected.</param>
    public static Luck[] Of(Problem problem, TimeGrid grid, IReadOnlyList<double[]> draws, int known,
        Func<int, RandomStream>? random, Workers workers)
    {
        var dynamics = Dynamics.OfDraws(problem with { ReplaysLuck = true }, grid.ShortestStep);
        var (filter, schedule, seen) = (dynamics.Chance!, dynamics.Schedule(grid), problem.Series.Observations);
        var executable = new Executable(dynamics.Driven.Computation, null, Backends.Fastest);
        int lanes = executable.Lanes, first = problem.Layout(grid).Dimension, periods = grid.Periods.Count;
        Luck[] all = [.. draws.Select(_ => new Luck(new double[periods], new long?[periods]))];
        var runners = new Runner?[workers.Threads];
        workers.For((draws.Count + lanes - 1) / lanes, (batch, thread) =>
        {
            var runner = runners[thread] ??= new Runner(executable, schedule);
            int[] own = [.. Enumerable.Range(0, draws.Count).Skip(batch * lanes).Take(lanes)];
            var streams = Array.ConvertAll(own, draw => random?.Invoke(draw));
            foreach (var (lane, draw) in own.Index())
                runner.Load(lane, all[draw].After(draws[draw], first));
            runner.Forward(filter.Stage, period =>
            {
                foreach (var (lane, draw) in own.Index())
                {
                    double mean = runner.Read(lane, filter.Count.Mean);
                    double cv = Math.Sqrt(runner.Read(lane, filter.Count.Dispersion));
                    bool isMissing = seen[period].Cases is null && seen[period].Period.Start <= problem.Surveillance.Known.End;
                    long? count = all[draw].Counts[period] = period < known || isMissing ? seen[period].Cases
                        : streams[lane] is { } stream ? Count(mean, cv, stream)
                        : null;
                    runner.Write(lane, first + period, all[draw].Surprises[period] = count / mean ?? 1);
                }
            });
        });
        return all;
    }

    /// <summary>Null when the solver broke down. Rounding alone can leave a mean a little below zero.</summary>
    public static long? Count(double mean, double cv, RandomStream random) => mean > -0.5 && double.IsFinite(mean + cv)
        ? random.NegativeBinomial(Math.Clamp(mean, 0, MostExpected), cv)
        : null;

    /// <summary>The vector of a run that replays it, on a grid whose draws have so many elements.</summary>
    public double[] After(double[] draw, int dimension) => [.. draw.AsSpan(0, dimension), .. Surprises];
}
