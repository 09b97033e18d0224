using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>How often one kind of proposal was made, and the sum of its chances of acceptance.</summary>
internal record struct Acceptances(int Tried, double Accepted)
{
    public static double Rate(IEnumerable<Acceptances> all) =>
        all.Sum(one => one.Accepted) / Math.Max(1, all.Sum(one => one.Tried));
}

/// <summary>
/// A Metropolis chain with a point on each rung of a ladder. A point keeps the log density that it was accepted with,
/// and each proposal has a seed of its own, so the chain is exact for an unbiased estimate of the density too
/// (pseudo-marginal).
/// </summary>
internal sealed class MetropolisChain(int dimension, TemperatureLadder ladder, RandomStream random) : IChain
{
    // One step in so many is a random walk. It is odd, so that both kinds of step meet both sets of exchanges.
    private const int WalkEvery = 5;

    private readonly Point[] points = [.. Enumerable.Range(0, ladder.Rungs).Select(_ => new Point(dimension))];
    private readonly double[] work = new double[dimension];
    private Point proposed = new(dimension);
    private long steps;

    public Point Current => points[0];

    /// <summary>In the latest run: for each rung, each kind of move.</summary>
    public Acceptances[] Moves { get; } = new Acceptances[ladder.Rungs * Proposal.Moves];

    /// <summary>In the latest run: between each rung and the next.</summary>
    public Acceptances[] Exchanges { get; } = new Acceptances[ladder.Rungs - 1];

    /// <summary>Puts every rung's point where the first is.</summary>
    public void Gather() => Array.ForEach(points, Current.CopyTo);

    public void Keep(StateArchive archive)
    {
        foreach (var point in points)
        {
            archive.Keep(point.Position);
            (point.LogDensity, point.Seed) = archive.Keep((point.LogDensity, point.Seed));
        }
        archive.Keep(Moves);
        archive.Keep(Exchanges);
        steps = archive.Keep(steps);
        random.Keep(archive);
    }

    /// <summary>
    /// A job that takes the chain forward, and adds to the trace every <paramref name="thinning"/> steps.
    /// </summary>
    public IEnumerable<Point> Run(int iterations, int thinning, Trace trace)
    {
        Array.Clear(Moves);
        Array.Clear(Exchanges);
        for (int iteration = 0; iteration < iterations; iteration++)
        {
            (long seed, double accepted) = (Current.Seed, Accepted());
            for (int step = 0; step < thinning; step++, steps++)
            {
                var move = steps % WalkEvery == 0 ? ProposalKind.Walk : ProposalKind.CrankNicolson;
                for (int rung = 0; rung < points.Length; rung++)
                {
                    double hastings =
                        ladder.Proposals[rung].Propose(move, points[rung].Position, proposed.Position, work, random);
                    proposed.Seed = random.Whole();
                    yield return proposed;
                    double gain = ladder.LogDensity(rung, proposed) - ladder.LogDensity(rung, points[rung]) + hastings;
                    if (Accepts(gain, ref Moves[rung * Proposal.Moves + (int)move]))
                        (points[rung], proposed) = (proposed, points[rung]);
                }
                Exchange();
            }
            trace.Add(Current, new Transition(ladder.Proposals[0].Step(ProposalKind.CrankNicolson),
                (Accepted() - accepted) / thinning, Depth: 0, thinning * points.Length, Divergent: false,
                -Current.LogDensity, Moved: Current.Seed != seed, Current.Seed));
        }
    }

    private double Accepted() =>
        Moves[(int)ProposalKind.Walk].Accepted + Moves[(int)ProposalKind.CrankNicolson].Accepted;

    // Even and odd pairs take turns, so that a point keeps travelling the way it was going, where random pairs would
    // let it diffuse.
    private void Exchange()
    {
        for (int cold = (int)(steps % 2), hot = cold + 1; hot < points.Length; cold += 2, hot += 2)
        {
            double gain = ladder.LogDensity(cold, points[hot]) + ladder.LogDensity(hot, points[cold])
                - ladder.LogDensity(cold, points[cold]) - ladder.LogDensity(hot, points[hot]);
            if (Accepts(gain, ref Exchanges[cold]))
                (points[cold], points[hot]) = (points[hot], points[cold]);
        }
    }

    private bool Accepts(double logRatio, ref Acceptances tally)
    {
        double chance = double.IsNaN(logRatio) ? 0 : Math.Min(1, Math.Exp(logRatio));
        tally = new(tally.Tried + 1, tally.Accepted + chance);
        return random.Uniform() < chance;
    }
}
