using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Data;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Interventions;

/// <summary>What one draw gives under one plan, within the horizon.</summary>
/// <param name="ByPeriod">The expected reported cases.</param>
internal sealed record Burden(double[] ByPeriod, double Infections)
{
    public double Cases { get; } = ByPeriod.Sum();
}

/// <summary>Solves the model under any plan, on one grid that is fine enough for all of them.</summary>
internal sealed class CaseCounter
{
    private const int MostHalvings = 4, CheckedDraws = 4;

    private readonly CoverageProblem controlled;
    private readonly Workers workers;
    private readonly int first;
    private readonly Luck[]? luck;
    private readonly Func<Run[], Burden[]> solve;

    /// <param name="plans">The strongest plans that will be asked for, and the baseline.</param>
    /// <param name="tolerance">The share by which halving the step may change their cases.</param>
    /// <param name="luck">Of each draw, where the baseline allows for chance.</param>
    public CaseCounter(CoverageProblem controlled, IReadOnlyList<double[]> plans, double tolerance, Workers workers,
        Luck[]? luck = null)
    {
        (this.controlled, this.workers, this.luck) = (controlled, workers, luck);
        Period[] periods = [.. controlled.Baseline.Problem.Series.Observations.Select(observation => observation.Period)
            .TakeWhile(period => period.Start <= controlled.Calendar.Horizon.End)];
        first = Array.FindIndex(periods, period => period.Start == controlled.Calendar.Horizon.Start);
        Periods = periods[first..];

        // Before the horizon the steps are the fit's own, so that each draw arrives there exactly as it was fitted.
        Period[][] days = [.. controlled.All.Select(intervention => intervention.Rounds)];
        var (problem, cutter) = (controlled.Acting(days), new StepCutter(controlled, days, plans));
        TimeGrid Whole(TimeGrid ahead) => new([.. controlled.Baseline.Grid.Periods.Take(first), .. ahead.Periods]);
        Run[] probes = Runs(plans, CheckedDraws);
        var grid = new TimeGrid(Array.ConvertAll(Periods, cutter.Of));
        for (int halvings = 0; ; halvings++, grid = grid.Halved())
        {
            // The check is of the solver. Luck would magnify any difference, so it is left out.
            double shortest = Whole(grid.Halved()).Periods.SelectMany(steps => steps).Min(step => step.Length);
            var on = Compile(problem with { Chance = false }, shortest);
            solve = on(Whole(grid));
            double error = solve(probes).Zip(on(Whole(grid.Halved()))(probes), (coarse, fine) =>
                Math.Abs((coarse.Cases + 0.5) / (fine.Cases + 0.5) - 1)).Aggregate(Math.Max);
            if (error <= (halvings < MostHalvings ? tolerance : ModeSearch.StepTolerance))
            {
                if (luck is [var one, ..])
                    solve = Compile(problem with { Steering = one.Steering }, shortest)(Whole(grid));
                return;
            }
            if (halvings == MostHalvings)
            {
                throw new InputException($"{problem.Model.Name} cannot be solved accurately under these scenarios: "
                    + "infection is too fast, or a rate is undefined. Rates are per day: check the values.");
            }
        }
    }

    public Period[] Periods { get; }

    /// <summary>For each plan, the burden of each draw.</summary>
    public Burden[][] Of(IEnumerable<double[]> plans) =>
        [.. solve(Runs(plans, int.MaxValue)).Chunk(controlled.Baseline.Draws.Length)];

    private Run[] Runs(IEnumerable<double[]> plans, int draws) => [.. plans.SelectMany(plan =>
        controlled.Baseline.Draws.Take(draws).Select((draw, index) => new Run(controlled.Vector(draw, plan), index)))];

    private Func<TimeGrid, Func<Run[], Burden[]>> Compile(Problem problem, double shortestStep)
    {
        var dynamics = Dynamics.OfDraws(problem, shortestStep);
        var driven = dynamics.Driven;
        var tally = dynamics.State[problem.Model.IndexOfState(CoverageProblem.Tally)];
        dynamics.Periods.Stage.Set(tally, driven.Graph.Zero);
        var infections = dynamics.Periods.Output(tally);
        var cases = problem.Model.HasReportedFlow ? dynamics.Periods.Output(dynamics.Expected) : infections;
        var executable = new Executable(driven.Computation, null, Backends.Fastest);

        // Where the population changes, the model is solved for its mean.
        double[] people = Array.ConvertAll(Periods, period =>
            problem.Surveillance.Population?.Relative(period.Start.DayNumber + period.Days / 2.0) ?? 1);
        return grid =>
        {
            var batches = new Batches(executable, dynamics.Schedule(grid), workers);
            int dimension = problem.Layout(grid).Dimension;
            return runs => batches.Map(
                Array.ConvertAll(runs,
                    run => problem.Chance ? luck![run.Draw].After(run.Vector, dimension) : run.Vector),
                (runner, lane, _) => new Burden(runner.Read(lane, cases)[first..],
                    Vectors.Dot(people, runner.Read(lane, infections).AsSpan(first))));
        };
    }

    private sealed record Run(double[] Vector, int Draw);
}
