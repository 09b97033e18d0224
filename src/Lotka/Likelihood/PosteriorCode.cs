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
    private readonly LeadingMode? outbreakStart;

    public PosteriorCode(Problem problem, Backend backend)
    {
        Problem = problem;
        driven = new DrivenModel(problem);
        var computation = driven.Computation;
        double firstMonth = problem.EarlyRate(30);
        Node[] first = problem.Seasonal ? BalancedStart.Of(driven.AtStart, firstMonth, problem.EarlyRate(TransmissionCurve.Year)) : driven.AtStart.InfectionFree();
        Node[] state = Array.ConvertAll(first, computation.Variable);
        outbreakStart = problem.Seasonal ? null : new LeadingMode(computation, driven.AtStart, state, firstMonth * driven[Unknowns.Size]);
        var reported = computation.Variable(driven.Graph.Zero);
        LogDensity = computation.Variable(driven.LogPrior + (problem.Seasonal ? KnotPrior(driven.Curve.FirstKnot) : driven.Graph.Zero));

        driven.Curve.TakeKnots(element =>
        {
            var knot = element + Feedback.Correction(driven.Curve.Knots, state);
            driven.Curve.Knots.Set(LogDensity, LogDensity + KnotPrior(knot));
            Knot = driven.Curve.Knots.Output(knot);
            return knot;
        });

        steps = computation.Stage();
        var (length, rho) = driven.Curve.AddTo(steps);
        var formulas = driven.Scale.At(rho);
        steps.Set([.. state, reported], RungeKutta.Step([.. state, reported], length, x => formulas.Slopes(x[..^1]).All));

        // A missing period has a weight of zero. The tiny addition keeps 0·log 0 out of the sum.
        var noise = new NegativeBinomial(driven[Unknowns.Cv]);
        periods = computation.Stage();
        periods.Set(LogDensity, LogDensity + periods.Column() * noise.MeanPart(periods.Column(), reported + 1e-200));
        periods.Set(reported, driven.Graph.Zero);
        Mean = periods.Output(reported);

        counts = computation.Stage();
        counts.Set(LogDensity, LogDensity + counts.Column() * (noise.CountPart(counts.Column()) - counts.Column()));

        Executable = new Executable(computation, LogDensity, backend);
    }

    public Problem Problem { get; }

    public Executable Executable { get; }

    public Node LogDensity { get; }

    /// <summary>Each period's expected count.</summary>
    public Output Mean { get; }

    /// <summary>Each knot after the first; null when transmission is constant.</summary>
    public Output? Knot { get; private set; }

    public Schedule Schedule(TimeGrid grid, Feedback? feedback)
    {
        var schedule = new Schedule(driven.Computation);
        Func<int, double[]> knotRow = feedback is null ? _ => [.. Problem.Model.States.Select(_ => 1.0), 0] : feedback.Row;
        outbreakStart?.AddTo(schedule);
        foreach (var (observation, within) in Problem.Series.Observations.Zip(grid.Periods))
        {
            foreach (var step in within)
                driven.Curve.Schedule(schedule, steps, step, 0, knotRow);
            schedule.Add(periods, observation.Cases is null ? 0 : 1, observation.Cases ?? 0);
        }
        foreach (var alike in Problem.Series.Observations.Where(observation => observation.Cases is not null).GroupBy(observation => observation.Cases))
            schedule.Add(counts, alike.Count(), alike.Key!.Value, MathNet.Numerics.SpecialFunctions.GammaLn(alike.Key.Value + 1));
        return schedule;
    }

    private Node KnotPrior(Node knot) => -0.5 / driven[Unknowns.Tau].Square() * knot.Square() - driven[Unknowns.Tau].Log();
}
