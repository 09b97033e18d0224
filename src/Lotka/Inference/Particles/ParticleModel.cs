using Lotka.Compilation;
using Lotka.Likelihood;
using Lotka.Reproduction;
using Lotka.Solvers;

namespace Lotka.Inference;

/// <summary>
/// A problem's stochastic version, as a computation for a swarm of particles. Its parameters are a draw as far as
/// the first knot. Each particle has later knots of its own, so the filter averages over them as it does over the moves
/// of individuals.
/// </summary>
internal sealed class ParticleModel
{
    /// <param name="followsRt">Whether to compute <see cref="Rt"/>, which takes time and changes no move.</param>
    public ParticleModel(Problem problem, TimeGrid grid, bool followsRt = false)
    {
        (Problem, Grid) = (problem, grid);
        var driven = new DrivenModel(problem);
        var graph = driven.Graph;
        (Computation, Knots, Steps) = (driven.Computation, driven.Curve.Knots, driven.Computation.Stage());
        driven.Curve.TakeKnots(knot => knot);
        var (length, formulas) = driven.During(Steps);
        Node[] scales = driven.Scales;
        Chain = new ChainStep(Computation, Steps, formulas, length, scales,
            [.. grid.Steps.Select(step => step.Length)]);
        Reported = Computation.Variable(graph.Zero);

        var periods = new PeriodStage(driven, Reported);
        (Periods, Expected) = (periods.Stage, periods.Output(periods.Expected));
        LogWeight = periods.Output(Weigh(driven, periods));

        // A trace of infection is added, since depletion is read from the flows of infection,
        // and a particle may have none.
        Rt = !followsRt ? null : EffectiveR.Follow(driven, Steps, periods, length, () => EffectiveR.At(formulas,
        [
            .. Chain.Places.Zip(scales, (places, scale) => (graph.Sum(places) + 1e-9) / scale),
        ]));

        Schedule = new Schedule(Computation);
        foreach (var (period, steps) in grid.Periods.Index())
        {
            Array.ForEach(steps,
                step => driven.Curve.Schedule(Schedule, Steps, step, Chain.Row(Schedule.Iterations(Steps.Index))));
            periods.AddTo(Schedule, period);
        }
        Start = new ParticleStart(problem, grid);
    }

    public Problem Problem { get; }

    public TimeGrid Grid { get; }

    public double MeanStep => (double)Problem.Series.Span.Days / Grid.Periods.Sum(steps => steps.Length);

    public ParticleStart Start { get; }

    public Computation Computation { get; }

    public Schedule Schedule { get; }

    public Stage Knots { get; }

    /// <summary>After each iteration, the moves of <see cref="Chain"/> are to be drawn.</summary>
    public Stage Steps { get; }

    public Stage Periods { get; }

    public ChainStep Chain { get; }

    /// <summary>The individuals who have taken a reported flow in this period.</summary>
    public Node Reported { get; }

    public Output Expected { get; }

    /// <summary>The log probability of the period's count.</summary>
    public Output LogWeight { get; }

    /// <summary>The period's mean of the effective reproduction number.</summary>
    public Output? Rt { get; }

    private Node Weigh(DrivenModel driven, PeriodStage periods)
    {
        var (graph, expected, cases) = (driven.Graph, periods.Expected, Problem.Streams.Single());
        var (possible, count) = cases.Pointwise(periods, expected);
        int lastCase = cases.Counts.ToList().FindLastIndex(own => own > 0);
        var ifDiedOut = periods.Column(period => period < lastCase ? double.NegativeInfinity : 0);
        var weight = Node.IfLess(expected, 1e-100 * count, graph.Constant(double.NegativeInfinity), possible);

        // A particle whose infection has died out will fail at the next case. Dropping it now changes no mean,
        // and frees its place.
        return Chain.Infected is { } infected
            ? weight + Node.IfLess(infected, graph.One, ifDiedOut, graph.Zero)
            : weight;
    }
}
