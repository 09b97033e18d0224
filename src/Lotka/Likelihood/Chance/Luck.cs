using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>
/// One course of chance under a draw: a normal score for each period. Replayed under other rates, each score moves the
/// infected by as much as chance would at their own numbers. The counts themselves would steer the model back to what
/// was seen.
/// </summary>
internal sealed record Luck(double[] Scores, Steering Steering)
{
    /// <summary>For each draw: the scores that the series' counts imply, and random ones after the data.</summary>
    /// <param name="random">The stream of each draw; null for no luck, good or bad, after the data.</param>
    public static Luck[] Of(Problem problem, TimeGrid grid, IReadOnlyList<double[]> draws,
        Func<int, RandomStream>? random, Workers workers)
    {
        var dynamics = Dynamics.OfDraws(problem, grid.ShortestStep);
        var implied = dynamics.Periods.Output(dynamics.Chance!.Score);
        return dynamics.Compile(grid, workers).Map(draws, (runner, lane, draw) =>
        {
            var stream = random?.Invoke(draw);
            return new Luck([.. runner.Read(lane, implied)
                    .Select((score, period) => problem.IsSteered(period) ? score : stream?.Normal() ?? 0)],
                random is null ? Steering.PastLuck : Steering.Luck);
        });
    }

    /// <summary>The vector of a run that replays it, on a grid whose draws have so many elements.</summary>
    public double[] After(double[] draw, int dimension) => [.. draw.AsSpan(0, dimension), .. Scores];
}
