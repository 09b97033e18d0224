using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>NUTS chains, with one step size, one metric and one <see cref="Skew"/> that they learn together.</summary>
internal sealed class NutsChains : Chains
{
    // Warm-up iterations: between changes of the step size; then before, in and after the metric's window.
    private const int TuningRound = 5, Opening = 15, FirstWindow = 50, Closing = 30;

    // The window is repeated, so many times at most, while it changes the metric by more than this factor.
    private const int MostWindows = 8;
    private const double SettledChange = 3;

    // The mean acceptance that each attempt aims at.
    private static readonly double[] Acceptances = [0.9, 0.96, 0.99, 0.997];

    private readonly NutsChain[] chains;
    private Multinormal metric;
    private Skew skew = Skew.None;
    private double stepSize;

    /// <param name="series">How many of the last coordinates the metric takes to be independent of each other.</param>
    public NutsChains(ILaneDensity density, Workers workers, RandomStream random, Checkpoint? checkpoint = null,
        int series = 0)
        : base(new LanePool(density, workers), checkpoint)
    {
        MostEvaluations = 6_000_000;
        metric = new(new double[density.Dimension],
            ArrowMatrix.Identity(density.Dimension, density.Dimension - series, band: 0));
        stepSize = 0.5 * Math.Pow(density.Dimension, -0.25);
        chains = [.. Enumerable.Range(0, Count).Select(chain => new NutsChain(density.Dimension, random.Split(chain)))];
        Disperse(random);
    }

    protected override IReadOnlyList<IChain> Members => chains;

    public override int WarmUpLength(int attempt) =>
        (attempt == 1 ? 0 : Opening + FirstWindow * (attempt + 1)) + Closing;

    public override void WarmUp(int attempt, Action<int> onRound)
    {
        // A shorter step is mostly all that a second attempt needs.
        Tune(attempt == 1 ? 0 : Opening, Acceptances[attempt], onRound);
        for (int window = 0; window < MostWindows && attempt != 1; window++)
        {
            var traces = Tune(FirstWindow * (attempt + 1), Acceptances[attempt], onRound);
            if (IsSpent || Rescale(traces))
                break;
        }
        Tune(Closing, Acceptances[attempt], onRound);
    }

    /// <summary>In place of warm-up: a short run that shows where the density lies.</summary>
    public IEnumerable<double[]> Scout(Action<int> onRound)
    {
        const double Acceptance = 0.8;
        Tune(2 * TuningRound, Acceptance, onRound);
        return Tune(4 * TuningRound, Acceptance, onRound).SelectMany(trace => trace.Positions);
    }

    public override Trace[] Sample(int iterations)
    {
        var traces = Advance(iterations, withGradients: false);
        foreach (double[] position in traces.SelectMany(trace => trace.Positions))
            Original(position, gradient: null).Position.CopyTo(position, 0);
        return traces;
    }

    private Trace[] Advance(int iterations, bool withGradients) =>
        Advance(iterations, withGradients, (chain, trace) => skew.Run(metric.Run(chains[chain].Run(iterations, stepSize,
            transition => trace.Add(chains[chain].Current, transition))), Pool.Dimension));

    private List<Trace> Tune(int iterations, double acceptance, Action<int> onRound)
    {
        List<Trace> traces = [];
        for (int round = 0; round < iterations / TuningRound && !IsSpent; round++)
        {
            var latest = Advance(TuningRound, withGradients: true);
            Rescue(latest);
            latest = DrawIn(latest);
            traces.AddRange(latest);

            // The chance of rejection grows about as the square of the step. Later rounds count for less,
            // which averages out noise.
            double rejected =
                1 - latest.SelectMany(trace => trace.Transitions).Average(transition => transition.Acceptance);
            stepSize *= Math.Pow(Math.Clamp((1 - acceptance) / (rejected + 1e-9), 0.25, 3),
                0.5 / Math.Max(1, round - 1));
            onRound(TuningRound);
        }
        return traces;
    }

    // A whole group that started in a wall would shorten the step of all. It is moved toward the centre instead, and
    // the traces of the other groups are returned.
    private Trace[] DrawIn(Trace[] traces)
    {
        int[] stuck = [.. Enumerable.Range(0, Count).Where(chain => !traces.Skip(chain - chain % PerGroup)
            .Take(PerGroup).Any(trace => trace.Transitions.Any(transition => transition.Moved)))];
        if (stuck.Length == Count)
            return traces;
        Array.ForEach(stuck, chain => Vectors.Scale(chains[chain].Current.Position, 0.7));
        return [.. traces.Where((_, chain) => !stuck.Contains(chain))];
    }

    // A chain's point in the density's own coordinates.
    private Point Original(double[] position, double[]? gradient)
    {
        var point = new Point(position.Length);
        metric.Place(position, point.Position);
        if (gradient is not null)
        {
            gradient.CopyTo(point.Gradient, 0);
            metric.Root.MultiplyTransposed(point.Gradient);
        }
        skew.Apply(point);
        return point;
    }

    // Returns whether the metric has settled.
    private bool Rescale(List<Trace> traces)
    {
        var (old, dense) = (metric, metric.Root.Border);
        Point[] draws = [.. traces.SelectMany(trace => trace.Positions.Zip(trace.Gradients, (z, g) => Original(z, g)))],
            current = Array.ConvertAll(chains, chain => Original(chain.Current.Position, gradient: null));
        skew = Skew.Of(Array.ConvertAll(draws, draw => draw.Position), dense);
        foreach (var point in draws.Concat(current))
        {
            skew.Straighten(point);
            old.Root.SolveTransposed(point.Gradient);
        }
        var (factor, scales) = MassMatrix.Of(Array.ConvertAll(draws, draw => old.Whitened(draw.Position)),
            Array.ConvertAll(draws, draw => draw.Gradient), dense);
        var root = factor.LowerInverse() * Matrix.Of(dense, (i, j) => j <= i ? old.Root[i, j] : 0);
        metric = old with
        {
            Root = ArrowMatrix.Of(old.Root.Size, dense, band: 0,
                (i, j) => i < dense ? root[i, j] : i == j ? old.Root[i, i] / scales[i - dense] : 0),
        };
        foreach (var (chain, point) in chains.Zip(current))
            metric.Whitened(point.Position).CopyTo(chain.Current.Position, 0);
        return MassMatrix.IsWithin(factor, SettledChange)
            && scales.All(scale => scale is > 1 / SettledChange and < SettledChange);
    }
}
