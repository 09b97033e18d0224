namespace Lotka.Sampling;

/// <summary>Has any method's chains warm up, then sample until the draws have converged or a cap is reached.</summary>
/// <param name="describe">Turns draws from the chains' coordinates into those to keep and to judge.</param>
/// <param name="progress">
/// Is told whether this is warm-up, the iterations a chain done in all, and those expected to remain.
/// </param>
internal sealed class Sampler(Chains chains, Func<Draw[], IEnumerable<Draw>> describe,
    Action<bool, int, int>? progress = null)
{
    /// <summary>The usual cap on the draws kept, and the least that can be judged.</summary>
    public const int MostDraws = 64_000, LeastDraws = 10 * Chains.Count;

    /// <summary>Warm-up is tried so many times, while divergences or stuck chains are the obstacle.</summary>
    public const int Attempts = 4;

    // Iterations of each chain before the first verdict.
    private const int FirstLength = 200;

    private int done;

    /// <summary>The iterations of each chain that were not kept.</summary>
    public int Discarded { get; private set; }

    public McmcSample Run(int mostDraws = MostDraws)
    {
        for (int attempt = 0; ; attempt++)
        {
            WarmUp(attempt);
            Discarded = done;
            if (SampleUntil(mostDraws / Chains.Count, canRetry: attempt + 1 < Attempts) is { } sample)
                return sample;
        }
    }

    // By more than chance would explain, so that there is no need to wait for the verdict.
    private static bool ClearlyDiverge(List<Draw>[] kept) =>
        McmcSample.MostDivergentShare * kept.Sum(chain => chain.Count) is var most
        && kept.Sum(chain => chain.Count(draw => draw.Transition.Divergent)) > most + Math.Sqrt(most);

    private static bool NeedsRetuning(McmcSample sample) => sample.TooDivergent || sample.StuckChains > 0;

    // ESS grows with the draws, and R-hat's excess over 1 shrinks with them.
    private static double Shortfall(McmcSample sample) =>
        Math.Max(McmcSample.LeastEss / sample.MinEss, (sample.MaxRhat - 1) / (McmcSample.MostRhat - 1));

    private void WarmUp(int attempt)
    {
        int end = done + chains.WarmUpLength(attempt);
        chains.WarmUp(attempt, iterations =>
        {
            done += iterations;
            progress?.Invoke(true, done, Math.Max(0, end - done) + FirstLength);
        });
    }

    // Null when the chains are to be tuned again.
    private McmcSample? SampleUntil(int mostLength, bool canRetry)
    {
        List<Draw>[] kept = [.. Enumerable.Range(0, Chains.Count).Select(_ => new List<Draw>())];
        for (int length = Math.Min(FirstLength, mostLength), round = chains.Round; ;)
        {
            // Chains whose warm-up was cut short give only as many draws as can be judged.
            do
            {
                int iterations = chains.IsSpent ? LeastDraws / Chains.Count : round;
                Extend(kept, Math.Min(iterations, length - kept[0].Count), length);
                if (canRetry && !chains.IsSpent && ClearlyDiverge(kept))
                    return null;
            }
            while (kept[0].Count < length && !chains.IsSpent);

            var sample = new McmcSample(kept, chains.Pool.Workers);
            if (canRetry && !chains.IsSpent && NeedsRetuning(sample))
                return null;
            if (sample.Converged || length >= mostLength || chains.IsSpent)
                return sample;
            length = Math.Min(mostLength,
                round * (int)Math.Ceiling(length * Math.Clamp(1.15 * Shortfall(sample), 1.25, 2) / round));
        }
    }

    private void Extend(List<Draw>[] kept, int iterations, int length)
    {
        foreach (var (index, draw) in describe([.. chains.Sample(iterations).SelectMany(trace => trace.Draws)]).Index())
            kept[index / iterations].Add(draw);
        done += iterations;
        progress?.Invoke(false, done, length - kept[0].Count);
    }
}
