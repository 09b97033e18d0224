using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Likelihood;

/// <summary>
/// A driven model solved from its start, period by period. The posterior and every projection share it.
/// </summary>
internal sealed class Dynamics
{
    private readonly DelayMemory memory;
    private readonly LeadingMode? outbreakStart;

    /// <param name="shortestStep">
    /// Of any grid that the code will run on. It sets how many steps a delay must remember.
    /// </param>
    public Dynamics(DrivenModel driven, double shortestStep)
    {
        var problem = (Driven = driven).Problem;
        var (computation, graph, atStart) = (driven.Computation, driven.Graph, driven.AtStart);
        Steps = computation.Stage();
        (Length, Formulas) = driven.During(Steps);
        var growth = problem.Surveillance.Population is { } people
            ? driven.Curve.Column(Steps,
                step => Math.Max(0, people.Growth(problem.Series.Span.Start.DayNumber + step.Middle)))
            : null;
        memory = new DelayMemory(Steps, Formulas.Delays, atStart, Length, shortestStep);

        Node firstMonth = problem.StartRates.Month / driven.Reporting,
            firstYear = problem.StartRates.Year / driven.Reporting;
        var size = problem.Has(Unknowns.Size) ? driven[Unknowns.Size] : null;
        Node[] first =
            problem.Seasonal ? BalancedStart.Of(atStart, firstMonth, firstYear, size) : atStart.InfectionFree();
        State = Array.ConvertAll(first, computation.Variable);
        Node[] slots = memory.Fill((delay, _) =>
            computation.Variable(atStart.Delays[delay].EnteringFor(first[atStart.Delays[delay].From])));
        outbreakStart = problem.Seasonal ? null
            : new LeadingMode(computation, atStart, memory, [.. State, .. slots], firstMonth * size!);
        var reported = computation.Variable(graph.Zero);

        // The reports, and the entries into each delay, are integrated along with the compartments.
        Node[] leaving = memory.Leaving(slots);
        Node[] moved = RungeKutta.Step([.. State, reported, .. leaving.Select(_ => graph.Zero)], Length, x =>
        {
            var slopes = Formulas.Slopes(x[..State.Length], leaving);
            if (problem.Chance)
                slopes = Reintroductions.AddTo(slopes, driven);
            return [.. growth is null ? slopes.States : Diluted(slopes.States, x, growth),
                slopes.Reported, .. slopes.Entering];
        });
        Steps.Set([.. State, reported, .. slots],
            [.. moved[..(State.Length + 1)], .. memory.After(slots, moved[(State.Length + 1)..], Length)]);
        Moved = moved[..State.Length];

        var filter = problem.Chance ? new ChanceFilter(this, reported) : null;
        Periods = new PeriodStage(driven, reported, filter?.Variation);
        if (problem.Steering == Steering.DrawnCounts)
            Preview = new PeriodStage(driven, reported, filter?.Variation, empties: false);
        Chance = filter?.Correct(Periods, slots.Zip(memory.Fill((delay, _) => atStart.Delays[delay].From)));
    }

    public DrivenModel Driven { get; }

    public Stage Steps { get; }

    public Node Length { get; }

    /// <summary>Each compartment after a step.</summary>
    public Node[] Moved { get; }

    /// <summary>The model as it is during a step.</summary>
    public ModelGraph Formulas { get; }

    /// <summary>The variable of each compartment.</summary>
    public Node[] State { get; }

    public PeriodStage Periods { get; }

    /// <summary>Null when the dynamics are deterministic.</summary>
    public Correction? Chance { get; }

    /// <summary>Where counts are drawn: a stage just before <see cref="Periods"/> that changes nothing.</summary>
    public PeriodStage? Preview { get; }

    /// <summary>In <see cref="Periods"/>: the period's expected count.</summary>
    public Node Expected => Periods.Expected;

    /// <summary>A problem's model to be solved for draws, whose latents it takes as they are.</summary>
    public static Dynamics OfDraws(Problem problem, double shortestStep)
    {
        var dynamics = new Dynamics(new DrivenModel(problem), shortestStep);
        dynamics.Driven.Curve.TakeKnots(knot => knot);
        return dynamics;
    }

    /// <summary>Compiles all that has been written so far, with no gradient, to run on a grid.</summary>
    public Batches Compile(TimeGrid grid, Workers workers) =>
        new(new Executable(Driven.Computation, null, Backends.Fastest), Schedule(grid), workers);

    /// <param name="knotRow">The data of the knot stage at a knot.</param>
    public Schedule Schedule(TimeGrid grid, Func<int, double[]>? knotRow = null)
    {
        var schedule = new Schedule(Driven.Computation);
        Step[] all = grid.Steps;
        outbreakStart?.AddTo(schedule, all[0].Length);
        foreach (var (period, within) in grid.Periods.Index())
        {
            foreach (var step in within)
                Driven.Curve.Schedule(schedule, Steps, step,
                    memory.Row(all, schedule.Iterations(Steps.Index)), 0, knotRow);
            Preview?.AddTo(schedule, period);
            Periods.AddTo(schedule, period);
        }
        return schedule;
    }

    // The model is solved for the mean population, and its counts are scaled. Newcomers are free of infection,
    // so they dilute the rest. A delay's compartment is left alone, since its slots hold its members.
    private Node[] Diluted(Node[] slopes, Node[] state, Node growth) => [.. Formulas.InfectionFree()
        .Select((free, index) => Formulas.Delays.Any(delay => delay.From == index) ? slopes[index]
            : slopes[index] + growth * (free - state[index]))];
}
