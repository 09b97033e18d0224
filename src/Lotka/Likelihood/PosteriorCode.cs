using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Solvers;

namespace Lotka.Likelihood;

/// <summary>A problem's log posterior, written forward and compiled once. Its gradient is derived from what is written here.</summary>
internal sealed class PosteriorCode
{
    private readonly DrivenModel driven;
    private readonly Stage steps, periods, counts;
    private readonly DelayMemory memory;
    private readonly LeadingMode? outbreakStart;

    /// <param name="shortestStep">Of any grid that the code will run on. It sets how many steps a delay must remember.</param>
    public PosteriorCode(Problem problem, double shortestStep, Backend backend)
    {
        Problem = problem;
        driven = new DrivenModel(problem);
        var (computation, graph, atStart) = (driven.Computation, driven.Graph, driven.AtStart);
        steps = computation.Stage();
        var (length, formulas) = driven.During(steps);
        memory = new DelayMemory(steps, formulas.Delays, shortestStep);

        double firstMonth = problem.EarlyRate(30);
        var size = problem.Has(Unknowns.Size) ? driven[Unknowns.Size] : null;
        Node[] first = problem.Seasonal
            ? BalancedStart.Of(atStart, firstMonth, problem.EarlyRate(TransmissionCurve.Year), size)
            : atStart.InfectionFree();
        Node[] state = Array.ConvertAll(first, computation.Variable);
        Node[] slots = memory.Fill((delay, _) =>
            computation.Variable(atStart.Delays[delay].EnteringFor(first[atStart.Delays[delay].From])));
        outbreakStart = problem.Seasonal ? null : new LeadingMode(computation, atStart, memory, [.. state, .. slots], firstMonth * size!);
        var reported = computation.Variable(graph.Zero);
        LogDensity = computation.Variable(driven.LogPrior + (problem.Seasonal ? KnotPrior(driven.Curve.FirstKnot) : graph.Zero));

        driven.Curve.TakeKnots(element =>
        {
            var knot = element + Feedback.Correction(driven.Curve.Knots, state);
            driven.Curve.Knots.Set(LogDensity, LogDensity + KnotPrior(knot));
            Knot = driven.Curve.Knots.Output(knot);
            return knot;
        });

        // The reports, and the entries into each delay, are integrated along with the compartments.
        Node[] leaving = memory.Leaving(slots);
        Node[] moved = RungeKutta.Step([.. state, reported, .. leaving.Select(_ => graph.Zero)], length, x =>
        {
            var slopes = formulas.Slopes(x[..state.Length], leaving);
            return [.. slopes.All, .. slopes.Entering];
        });
        steps.Set([.. state, reported, .. slots],
            [.. moved[..(state.Length + 1)], .. memory.After(slots, moved[(state.Length + 1)..], length)]);

        // A missing period has a weight of zero. The tiny addition keeps 0·log 0 out of the sum.
        var noise = new NegativeBinomial(driven[Unknowns.Cv]);
        periods = computation.Stage();
        Node weight = periods.Column(), count = periods.Column();
        periods.Set([LogDensity, reported], [LogDensity + weight * noise.MeanPart(count, reported + 1e-200), graph.Zero]);
        Mean = periods.Output(reported);

        counts = computation.Stage();
        Node times = counts.Column(), distinct = counts.Column(), logFactorial = counts.Column();
        counts.Set(LogDensity, LogDensity + times * (noise.CountPart(distinct) - logFactorial));

        Executable = new Executable(computation, LogDensity, backend);
    }

    public Problem Problem { get; }

    public Executable Executable { get; }

    public Node LogDensity { get; }

    /// <summary>Each period's expected count.</summary>
    public Output Mean { get; }

    /// <summary>Each knot after the first; null when transmission is constant.</summary>
    public Output? Knot { get; private set; }

    /// <param name="feedback">Null when transmission is constant.</param>
    public Schedule Schedule(TimeGrid grid, Feedback? feedback)
    {
        var schedule = new Schedule(driven.Computation);
        Step[] all = [.. grid.Periods.SelectMany(within => within)];
        outbreakStart?.AddTo(schedule, all[0].Length);
        foreach (var (observation, within) in Problem.Series.Observations.Zip(grid.Periods))
        {
            foreach (var step in within)
                driven.Curve.Schedule(schedule, steps, step, memory.Row(all, schedule.Iterations(steps.Index)), 0, feedback is null
                    ? null
                    : feedback.Row);
            schedule.Add(periods, observation.Cases is null ? 0 : 1, observation.Cases ?? 0);
        }
        foreach (var alike in Problem.Series.Observations.Select(observation => observation.Cases).OfType<long>().CountBy(cases => cases))
            schedule.Add(counts, alike.Value, alike.Key, MathNet.Numerics.SpecialFunctions.GammaLn(alike.Key + 1));
        return schedule;
    }

    private Node KnotPrior(Node knot) => -0.5 / driven[Unknowns.Tau].Square() * knot.Square() - driven[Unknowns.Tau].Log();
}
