using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>NUTS chains, with one step size and one metric that they learn together.</summary>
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

    public override int WarmUpLength(int attempt) => Opening + FirstWindow * (attempt + 1) + Closing;

    public override void WarmUp(int attempt, Action<int> onRound)
    {
        Tune(Opening, Acceptances[attempt], onRound);
        for (int window = 0; window < MostWindows; window++)
        {
            var traces = Tune(FirstWindow * (attempt + 1), Acceptances[attempt], onRound);
            if (IsSpent || Rescale(traces))
                break;
        }
        Tune(Closing, Acceptances[attempt], onRound);
    }

    public override Trace[] Sample(int iterations)
    {
        var traces = Advance(iterations, withGradients: false);
        foreach (double[] position in traces.SelectMany(trace => trace.Positions))
            metric.Position(position).CopyTo(position, 0);
        return traces;
    }

    private Trace[] Advance(int iterations, bool withGradients) =>
        Advance(iterations, withGradients, (chain, trace) => metric.Run(chains[chain].Run(iterations, stepSize,
            transition => trace.Add(chains[chain].Current, transition))));

    private List<Trace> Tune(int iterations, double acceptance, Action<int> onRound)
    {
        List<Trace> traces = [];
        for (int round = 0; round < iterations / TuningRound && !IsSpent; round++)
        {
            var latest = Advance(TuningRound, withGradients: true);
            Rescue(latest);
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

    // Returns whether the metric has settled.
    private bool Rescale(List<Trace> traces)
    {
        var (old, dense) = (metric, metric.Root.Border);
        var (factor, scales) = MassMatrix.Of([.. traces.SelectMany(trace => trace.Positions)],
            [.. traces.SelectMany(trace => trace.Gradients)], dense);
        var root = factor.LowerInverse() * Matrix.Of(dense, (i, j) => j <= i ? old.Root[i, j] : 0);
        metric = old with
        {
            Root = ArrowMatrix.Of(old.Root.Size, dense, band: 0,
                (i, j) => i < dense ? root[i, j] : i == j ? old.Root[i, i] / scales[i - dense] : 0),
        };
        foreach (var chain in chains)
            metric.Whitened(old.Position(chain.Current.Position)).CopyTo(chain.Current.Position, 0);
        return MassMatrix.IsWithin(factor, SettledChange)
            && scales.All(scale => scale is > 1 / SettledChange and < SettledChange);
    }
}
