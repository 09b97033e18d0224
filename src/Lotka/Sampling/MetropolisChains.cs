using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>
/// Adaptive Metropolis, alone or on every rung of parallel tempering. Warm-up learns the proposals' shape and steps,
/// the ladder's spacing, and how many steps to take for each draw. They are then fixed, so the draws are exact.
/// </summary>
internal sealed class MetropolisChains : Chains
{
    // Warm-up iterations: between changes of the steps; then before, in and after each window that learns the shape.
    private const int TuningRound = 10, Opening = 50, Window = 100, Closing = 40;

    // Windows follow one another until one changes the shape by less than this factor, and this share of its
    // draws are effective.
    private const double SettledChange = 2, EffectiveShare = 0.08;
    private const int MostWindows = 14, MostThinning = 256;

    private readonly MetropolisChain[] chains;
    private readonly TemperatureLadder ladder;
    private int thinning = 2;

    /// <param name="reach">For tempering: how many times as wide as a standard normal its hottest rung is.</param>
    public MetropolisChains(ILaneDensity density, Workers workers, RandomStream random, Checkpoint? checkpoint = null,
        double? reach = null)
        : base(new LanePool(density, workers, withGradients: false), checkpoint)
    {
        ladder = new TemperatureLadder(density.Dimension, reach);
        MostEvaluations = reach is null ? 15_000_000 : 60_000_000;
        chains = [.. Enumerable.Range(0, Count)
            .Select(chain => new MetropolisChain(density.Dimension, ladder, random.Split(chain)))];
        Disperse(random);
        Array.ForEach(chains, chain => chain.Gather());
    }

    /// <summary>
    /// Whether the density is only an unbiased estimate, from the seed of its point. Noise rejects even
    /// the shortest step.
    /// </summary>
    public bool Noisy { get; init; }

    public override int Round => TuningRound;

    public override IEnumerable<string> Warnings => ExchangeRates().Any(rate => rate < 0.02)
        ? ["Two neighbouring temperatures hardly ever exchanged their points, "
            + "so tempering may have missed a separate mode."]
        : [];

    protected override IReadOnlyList<IChain> Members => chains;

    // Warm-up leaves most of the evaluations for the draws.
    private bool CanSlowDown => thinning < MostThinning && Evaluations < MostEvaluations / 10;

    public override int WarmUpLength(int attempt) => Opening + 3 * Window + Closing;

    public override void WarmUp(int attempt, Action<int> onRound)
    {
        thinning *= attempt > 0 && CanSlowDown ? 2 : 1;
        Tune(Opening, onRound);
        for (int window = 0; window < MostWindows && Evaluations < MostEvaluations / 3; window++)
        {
            var traces = Tune(Window, onRound);
            double[][][] whitened = [.. traces.Select(own =>
                own.SelectMany(trace => trace.Positions).Select(ladder.Proposals[0].Whiten).ToArray())];
            bool settled = MassMatrix.IsWithin(Reshape(whitened), SettledChange);
            if (CanSlowDown && !Mixes(whitened, traces))
                thinning *= 2;
            else if (settled)
                break;
        }
        Tune(Closing, onRound);
    }

    public override Trace[] Sample(int iterations) =>
        Advance(iterations, withGradients: false, (chain, trace) => chains[chain].Run(iterations, thinning, trace));

    private double[] ExchangeRates() =>
        [.. Enumerable.Range(0, ladder.Rungs - 1)
            .Select(rung => Acceptances.Rate(chains.Select(chain => chain.Exchanges[rung])))];

    // Returns each chain's traces.
    private Trace[][] Tune(int iterations, Action<int> onRound)
    {
        List<Trace[]> rounds = [];
        for (int round = 0; round < iterations / TuningRound; round++)
        {
            rounds.Add(Sample(TuningRound));
            Rescue(rounds[^1]);
            TuneSteps(gain: 0.7 / Math.Sqrt(round + 1));
            if (round % 2 == 1)
                ladder.Respace(ExchangeRates());
            onRound(TuningRound);
        }
        return [.. Enumerable.Range(0, Count).Select(chain => rounds.Select(round => round[chain]).ToArray())];
    }

    private void TuneSteps(double gain)
    {
        var (target, shortest) = Noisy ? (0.12, 0.2) : (0.25, 1e-9);
        foreach (var (rung, proposal) in ladder.Proposals.Index())
        {
            foreach (var move in Enum.GetValues<ProposalKind>())
            {
                double rate = Acceptances.Rate(chains.Select(chain => chain.Moves[rung * Proposal.Moves + (int)move]));
                proposal.Stretch(move, Math.Pow(Math.Clamp(rate / target, 0.1, 3), gain), shortest);
            }
        }
    }

    private Matrix Reshape(double[][][] whitened)
    {
        var (shape, change) = (ladder.Proposals[0].Shape, ShrinkageCovariance.Of(whitened));
        ladder.Reshape(new Affine(shape.Position(change.Centre), shape.Factor * change.Factor));
        return change.Factor;
    }

    // Draws should also mostly differ from the last, or a chain would count as stuck.
    private bool Mixes(double[][][] whitened, Trace[][] traces)
    {
        double[][] positions = [.. whitened.SelectMany(chain => chain)];
        var check = new ConvergenceDiagnostics(Count, Window);
        return traces.SelectMany(own => own)
            .SelectMany(trace => trace.Transitions).Average(transition => transition.Moved ? 1 : 0) > 0.75
            && Pool.Workers.Map(Pool.Dimension, i => check.Of(Statistics.Column(positions, i)).Ess)
                .Min() >= EffectiveShare * positions.Length;
    }
}
