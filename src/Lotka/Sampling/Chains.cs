using Lotka.Numerics;

namespace Lotka.Sampling;

internal interface IChain
{
    /// <summary>Where the chain is.</summary>
    Point Current { get; }

    /// <summary>Saves or restores all that the chain's iterations change.</summary>
    void Keep(StateArchive archive);
}

/// <summary>
/// A sampling method: sixteen chains in four groups, which tune themselves together. Their number and their random
/// streams do not depend on the vector width or the threads. They expect a density that is very roughly a
/// standard normal.
/// </summary>
internal abstract class Chains(LanePool pool, Checkpoint? checkpoint)
{
    public const int Groups = 4, PerGroup = 4, Count = Groups * PerGroup;

    private readonly Checkpoint checkpoint = checkpoint ?? new Checkpoint();
    private long replayedEvaluations;

    public LanePool Pool => pool;

    /// <summary>How many points have been evaluated, before an interruption too.</summary>
    public long Evaluations => pool.Gradients + replayedEvaluations;

    /// <summary>Sampling stops at this many evaluations, converged or not.</summary>
    public long MostEvaluations { get; init; }

    public bool IsSpent => Evaluations >= MostEvaluations;

    /// <summary>The iterations between checkpoints and reports of progress.</summary>
    public virtual int Round => 50;

    /// <summary>What the method has noticed that the draws do not show.</summary>
    public virtual IEnumerable<string> Warnings => [];

    protected abstract IReadOnlyList<IChain> Members { get; }

    /// <summary>The iterations that a warm-up usually takes.</summary>
    public abstract int WarmUpLength(int attempt);

    /// <summary>Tunes the method. Each later attempt, counted from 0, is more cautious.</summary>
    /// <param name="onRound">Is told each time some iterations are done.</param>
    public abstract void WarmUp(int attempt, Action<int> onRound);

    /// <summary>Runs every chain for some iterations, and returns their draws.</summary>
    public abstract Trace[] Sample(int iterations);

    /// <summary>Starts each group from its own point, drawn wider than a standard normal.</summary>
    protected void Disperse(RandomStream random) =>
        pool.Run([.. Enumerable.Range(0, Groups).Select(group => Disperse(group, random.Split("start").Split(group)))]);

    /// <summary>
    /// Runs each chain's job, which fills the chain's trace; or reads from the checkpoint what came of them.
    /// </summary>
    protected Trace[] Advance(int iterations, bool withGradients, Func<int, Trace, IEnumerable<Point>> job)
    {
        Trace[] traces = [.. Members.Select(_ => new Trace(iterations, pool.Dimension, withGradients))];
        pool.Workers.Cancellation.ThrowIfCancellationRequested();
        checkpoint.Step(() => pool.Run([.. traces.Select((trace, chain) => job(chain, trace))]), archive =>
        {
            replayedEvaluations = archive.Keep(Evaluations) - pool.Gradients;
            foreach (var (chain, trace) in Members.Zip(traces))
            {
                chain.Keep(archive);
                trace.Keep(archive);
            }
        });
        return traces;
    }

    /// <summary>
    /// In warm-up, a chain that cannot move joins one of its own group that can. The groups stay independent.
    /// </summary>
    protected void Rescue(Trace[] traces)
    {
        bool Moves(int chain) => traces[chain].Transitions.Any(transition => transition.Moved);
        foreach (int stuck in Enumerable.Range(0, Count).Where(chain => !Moves(chain)))
        {
            int free = Enumerable.Range(stuck - stuck % PerGroup, PerGroup).FirstOrDefault(Moves, stuck);
            Members[free].Current.CopyTo(Members[stuck].Current);
        }
    }

    // A start far out in a wall of the posterior is drawn in until the chains can move from it.
    private IEnumerable<Point> Disperse(int group, RandomStream random)
    {
        var seeds = random.Split("estimates");
        var point = new Point(pool.Dimension) { Seed = seeds.Whole() };
        yield return point;
        double lowest = point.LogDensity - 4 * pool.Dimension - 20;
        foreach (ref double coordinate in point.Position.AsSpan())
            coordinate = 1.5 * random.Normal();
        for (int attempt = 1; ; attempt++)
        {
            point.Seed = seeds.Whole();
            yield return point;
            if ((point.LogDensity >= lowest && double.IsFinite(point.LogDensity)) || attempt == 100)
                break;
            Vectors.Scale(point.Position, 0.85);
        }
        foreach (var chain in Members.Skip(group * PerGroup).Take(PerGroup))
            point.CopyTo(chain.Current);
    }
}
