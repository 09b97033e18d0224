using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// Sixteen NUTS chains in four groups, with one step size and one metric that they learn together. Their number and
/// their random streams do not depend on the vector width or the threads.
/// </summary>
internal sealed class Chains
{
    public const int Groups = 4, PerGroup = 4, Count = Groups * PerGroup;

    // Warm-up iterations: between changes of the step size, before the metric's window, and after it.
    private const int Round = 5, Opening = 15, Closing = 30;

    private readonly LanePool pool;
    private readonly NutsChain[] chains;
    private Affine metric;

    /// <summary>Starts each group from its own point, drawn wider than a standard normal.</summary>
    public Chains(LanePool pool, RandomStream random)
    {
        this.pool = pool;
        metric = Affine.Identity(pool.Dimension);
        StepSize = 0.5 * Math.Pow(pool.Dimension, -0.25);
        chains = [.. Enumerable.Range(0, Count).Select(chain => new NutsChain(pool.Dimension, random.Split(chain)))];
        pool.Run([.. Enumerable.Range(0, Groups).Select(group => Disperse(group, random.Split("start").Split(group)))]);
    }

    public double StepSize { get; private set; }

    public static int WarmUpLength(int window) => Opening + window + Closing;

    /// <summary>Tunes the step size toward a mean acceptance, and the metric once, after a window of iterations.</summary>
    public void WarmUp(double acceptance, int window, Action<int> onRound)
    {
        List<Trace> Tune(int iterations)
        {
            List<Trace> traces = [];
            for (int round = 0; round < iterations / Round; round++)
            {
                var latest = Advance(Round, withGradients: true);
                Rescue(latest);
                traces.AddRange(latest);

                // The chance of rejection grows about as the square of the step. Later rounds count for less, which averages out noise.
                double rejected = 1 - latest.SelectMany(trace => trace.Transitions).Average(transition => transition.Acceptance);
                StepSize *= Math.Pow(Math.Clamp((1 - acceptance) / (rejected + 1e-9), 0.25, 3), 0.5 / Math.Max(1, round - 1));
                onRound(Round);
            }
            return traces;
        }

        Tune(Opening);
        Rescale(Tune(window));
        Tune(Closing);
    }

    /// <summary>Runs every chain for some iterations, and returns their draws.</summary>
    public Trace[] Sample(int iterations)
    {
        var traces = Advance(iterations, withGradients: false);
        foreach (double[] position in traces.SelectMany(trace => trace.Positions))
            metric.Position(position).CopyTo(position, 0);
        return traces;
    }

    private Trace[] Advance(int iterations, bool withGradients)
    {
        Trace[] traces = Array.ConvertAll(chains, _ => new Trace(iterations, pool.Dimension, withGradients));
        pool.Run([.. chains.Zip(traces, (chain, trace) =>
            metric.Run(chain.Run(iterations, StepSize, transition => trace.Add(chain.Current, transition))))]);
        return traces;
    }

    // A start far out in a wall of the posterior is drawn in until the chains can move from it.
    private IEnumerable<Point> Disperse(int group, RandomStream random)
    {
        var point = new Point(pool.Dimension);
        yield return point;
        double lowest = point.LogDensity - 4 * pool.Dimension - 20;
        foreach (ref double coordinate in point.Position.AsSpan())
            coordinate = 1.5 * random.Normal();
        for (int attempt = 0; attempt < 100; attempt++)
        {
            yield return point;
            if (point.LogDensity >= lowest)
                break;
            Vectors.Scale(point.Position, 0.85);
        }
        foreach (var chain in chains.AsSpan(group * PerGroup, PerGroup))
            point.CopyTo(chain.Current);
    }

    // In warm-up, a chain that cannot move joins one of its own group that can. The groups stay independent.
    private void Rescue(Trace[] traces)
    {
        bool Moves(int chain) => traces[chain].Transitions.Any(transition => transition.Moved);
        foreach (int stuck in Enumerable.Range(0, Count).Where(chain => !Moves(chain)))
        {
            int free = Enumerable.Range(stuck - stuck % PerGroup, PerGroup).FirstOrDefault(Moves, stuck);
            chains[free].Current.CopyTo(chains[stuck].Current);
        }
    }

    private void Rescale(List<Trace> traces)
    {
        var factor = Metric.Factor([.. traces.SelectMany(trace => trace.Positions)], [.. traces.SelectMany(trace => trace.Gradients)],
            pool.Workers);
        var inverse = factor.Inverse();
        metric = metric with { Factor = metric.Factor * factor };
        foreach (var chain in chains)
            inverse.Times(chain.Current.Position).CopyTo(chain.Current.Position, 0);
    }
}
