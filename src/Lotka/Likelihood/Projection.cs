using Lotka.Compilation;
using Lotka.Data;
using Lotka.Numerics;

namespace Lotka.Likelihood;

/// <summary>What the model does under one draw.</summary>
/// <param name="Means">Each period's expected count; under chance, given the counts before it.</param>
/// <param name="Cvs">Each count's variation beyond Poisson: the fit's cv, and what chance adds.</param>
/// <param name="States">For each compartment, its size at each period's end; empty unless they were asked for.</param>
internal sealed record Outcome(double[] Means, double[] Cvs, double[][] States)
{
    /// <summary>The chance that infection has died out by each period's end; empty without chance.</summary>
    public double[] Extinct { get; init; } = [];
}

/// <summary>
/// Solves a problem's model for many draws, with no likelihood. To look ahead, give it a series with missing periods at
/// the end, and draws with knots for them.
/// </summary>
internal sealed class Projection
{
    private readonly Output mean, cv;
    private readonly Output? extinct;
    private readonly Output[] states;
    private readonly Batches batches;

    public Projection(Problem problem, TimeGrid grid, Workers workers, bool withStates = false)
    {
        var dynamics = Dynamics.OfDraws(problem, grid.ShortestStep);
        mean = dynamics.Periods.Output(dynamics.Expected);
        cv = dynamics.Periods.Output(dynamics.Periods.Dispersion.Sqrt());
        extinct = dynamics.Chance is { } chance ? dynamics.Periods.Output(chance.Extinct) : null;
        states = withStates ? Array.ConvertAll(dynamics.State, dynamics.Periods.Output) : [];
        batches = dynamics.Compile(grid, workers);
    }

    /// <summary>
    /// For each draw, the log probability of each observation that is not missing, stream after stream. Under chance it
    /// is given the earlier ones.
    /// </summary>
    public static double[][] LogLikelihoods(Problem problem, TimeGrid grid,
        IReadOnlyList<double[]> draws, Workers workers)
    {
        var dynamics = Dynamics.OfDraws(problem, grid.ShortestStep);
        var outputs = problem.Streams.Select(stream => (stream.Counts, Output: dynamics.Periods.Output(
            dynamics.Chance?.LogProbability ?? stream
                .Pointwise(dynamics.Periods, stream.Mean(dynamics).Max(dynamics.Driven.Graph.Zero)).LogProbability)))
            .ToArray();
        return dynamics.Compile(grid, workers).Map(draws, (runner, lane, _) => outputs.SelectMany(own =>
            runner.Read(lane, own.Output).Where((_, period) => own.Counts[period] is not null)).ToArray());
    }

    /// <summary>
    /// For each draw, a series that the model could have given in place of the problem's, with the same gaps.
    /// Null where the solver broke down.
    /// </summary>
    public static CaseSeries?[] Replicates(Problem problem, TimeGrid grid, IReadOnlyList<double[]> draws,
        Func<int, RandomStream> random, Workers workers)
    {
        var seen = problem.Series.Observations;

        // Rounding alone can leave a mean a little below zero.
        long?[] Around(Outcome outcome, RandomStream own) => [.. outcome.Means.Select((mean, period) =>
            seen[period].Cases is not null && mean is > -0.5 and < double.PositiveInfinity
                ? own.NegativeBinomial(Math.Clamp(mean, 0, DrawnCounts.MostExpected), outcome.Cvs[period])
                : (long?)null)];
        long?[][] all = problem.Chance
            ? DrawnCounts.Of(problem, grid, draws, random, workers)
            : [.. new Projection(problem, grid, workers).Of(draws)
                .Select((outcome, draw) => Around(outcome, random(draw)))];
        return Array.ConvertAll(all, counts =>
            counts.Count(count => count is not null) == problem.Series.Observed
                ? problem.Series.WithCounts(counts)
                : null);
    }

    public Outcome[] Of(IReadOnlyList<double[]> draws) => batches.Map(draws, (runner, lane, _) =>
        new Outcome(runner.Read(lane, mean), runner.Read(lane, cv),
            Array.ConvertAll(states, state => runner.Read(lane, state)))
        {
            Extinct = extinct is null ? [] : runner.Read(lane, extinct),
        });
}
