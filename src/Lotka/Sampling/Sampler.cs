using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>Warms up, then samples until the draws have converged or a cap is reached.</summary>
/// <param name="describe">For positions: the quantities that must converge, and the log density to record.</param>
/// <param name="progress">Is told whether this is warm-up, the iterations a chain done in all, and those expected to remain.</param>
internal sealed class Sampler(
    LanePool pool, RandomStream random, Func<double[][], IEnumerable<(double[] Values, double LogDensity)>> describe,
        Action<bool, int, int>? progress = null)
{
    /// <summary>The caps: on draws kept, and on gradients in all.</summary>
    public const int MostDraws = 64_000, MostGradients = 6_000_000;

    // Iterations of each chain: to learn the metric, before the first verdict, and between reports of progress.
    private const int FirstWindow = 50, FirstLength = 200, Round = 50;

    // Each is tried in turn while divergences or stuck chains are the obstacle.
    private static readonly double[] Acceptances = [0.9, 0.96, 0.99, 0.997];

    private readonly Chains chains = new(pool, random);
    private int done;

    /// <summary>The iterations of each chain that were not kept.</summary>
    public int Discarded { get; private set; }

    public Sample Run(int mostDraws = MostDraws)
    {
        for (int attempt = 0; ; attempt++)
        {
            WarmUp(Acceptances[attempt], FirstWindow * (attempt + 1));
            Discarded = done;
            bool canRetry = attempt + 1 < Acceptances.Length;
            var sample = SampleUntil(mostDraws / Chains.Count, sample => canRetry && NeedsShorterSteps(sample));
            if (!canRetry || !NeedsShorterSteps(sample) || pool.Gradients >= MostGradients)
                return sample;
        }
    }

    private static bool NeedsShorterSteps(Sample sample) => sample.TooDivergent || sample.StuckChains > 0;

    // ESS grows with the draws, and R-hat's excess over 1 shrinks with them.
    private static double Shortfall(Sample sample) =>
        Math.Max(Sample.LeastEss / sample.MinEss, (sample.MaxRhat - 1) / (Sample.MostRhat - 1));

    private void WarmUp(double acceptance, int window)
    {
        int end = done + Chains.WarmUpLength(window);
        chains.WarmUp(acceptance, window, iterations => progress?.Invoke(true, done += iterations, end - done + FirstLength));
    }

    private Sample SampleUntil(int mostLength, Func<Sample, bool> giveUp)
    {
        List<Draw>[] kept = [.. Enumerable.Range(0, Chains.Count).Select(_ => new List<Draw>())];
        for (int length = Math.Min(FirstLength, mostLength); ;)
        {
            do
                Extend(kept, Math.Min(Round, length - kept[0].Count), length);
            while (kept[0].Count < length && pool.Gradients < MostGradients);

            var sample = new Sample(kept, pool.Workers);
            if (sample.Converged || giveUp(sample) || length >= mostLength || pool.Gradients >= MostGradients)
                return sample;
            length = Math.Min(mostLength, Round * (int)Math.Ceiling(length * Math.Clamp(1.15 * Shortfall(sample), 1.25, 2) / Round));
        }
    }

    private void Extend(List<Draw>[] kept, int iterations, int length)
    {
        var traces = chains.Sample(iterations);
        double[][] positions = [.. traces.SelectMany(trace => trace.Positions)];
        foreach (var (index, (values, logDensity)) in describe(positions).Index())
        {
            var (chain, iteration) = Math.DivRem(index, iterations);
            kept[chain].Add(new Draw(positions[index], values, logDensity, traces[chain].Transitions[iteration]));
        }
        done += iterations;
        progress?.Invoke(false, done, length - kept[0].Count);
    }
}
