using Lotka.Compilation;
using Lotka.Compilation.Kernels;

namespace Lotka.Likelihood;

/// <summary>A problem's log posterior, written forward and compiled once. Its gradient is derived from what is written here.</summary>
internal sealed class PosteriorCode
{
    private readonly DrivenModel driven;
    private readonly Dynamics dynamics;
    private readonly Stage counts;
    private readonly Lazy<Executable> executable;

    /// <param name="shortestStep">Of any grid that the code will run on. It sets how many steps a delay must remember.</param>
    public PosteriorCode(Problem problem, double shortestStep, Backend backend)
    {
        Problem = problem;
        driven = new DrivenModel(problem);
        dynamics = new Dynamics(problem, driven, shortestStep);
        var (computation, graph) = (driven.Computation, driven.Graph);
        LogDensity = computation.Variable(driven.LogPrior + (problem.Seasonal ? KnotPrior(driven.Curve.FirstKnot) : graph.Zero));

        driven.Curve.TakeKnots(element =>
        {
            var knot = element + Feedback.Correction(driven.Curve.Knots, dynamics.State);
            var fresh = problem.Has(Unknowns.Carry) ? knot - driven[Unknowns.Carry] * driven.Curve.LastKnot! : knot;
            driven.Curve.Knots.Set(LogDensity, LogDensity + KnotPrior(fresh));
            Knot = driven.Curve.Knots.Output(knot);
            return knot;
        });

        // A missing period has a weight of zero. The tiny addition keeps 0·log 0 out of the sum.
        var noise = new NegativeBinomial(driven[Unknowns.Cv]);
        var periods = dynamics.Periods;
        Node weight = periods.Column(), count = periods.Column();
        periods.Set(LogDensity, LogDensity + weight * noise.MeanPart(count, dynamics.Expected + 1e-200));
        Mean = periods.Output(dynamics.Expected);

        counts = computation.Stage();
        Node times = counts.Column(), distinct = counts.Column(), logFactorial = counts.Column();
        counts.Set(LogDensity, LogDensity + times * (noise.CountPart(distinct) - logFactorial));

        executable = new(() => new Executable(computation, LogDensity, backend));
    }

    public Problem Problem { get; }

    public Executable Executable => executable.Value;

    public Node LogDensity { get; }

    /// <summary>Each period's expected count.</summary>
    public Output Mean { get; }

    /// <summary>Each knot after the first; null when transmission is constant.</summary>
    public Output? Knot { get; private set; }

    /// <param name="feedback">Null when transmission is constant.</param>
    public Schedule Schedule(TimeGrid grid, Feedback? feedback)
    {
        var schedule = dynamics.Schedule(
            grid, period => Problem.Series.Observations[period].Cases is { } cases ? [1, cases] : [0, 0], feedback is null
                ? null
                : feedback.Row);
        foreach (var alike in Problem.Series.Observations.Select(observation => observation.Cases).OfType<long>().CountBy(cases => cases))
            schedule.Add(counts, alike.Value, alike.Key, MathNet.Numerics.SpecialFunctions.GammaLn(alike.Key + 1));
        return schedule;
    }

    private Node KnotPrior(Node knot) => -0.5 / driven[Unknowns.Tau].Square() * knot.Square() - driven[Unknowns.Tau].Log();
}
