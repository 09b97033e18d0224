using Lotka.Numerics;

namespace Lotka.Inference;

/// <summary>
/// The ancestry of a filter's particles, and what each held on the way, from which one whole history can be traced.
/// </summary>
internal sealed class Lineage(int periods, int particles)
{
    private readonly int[][] parents = [.. Enumerable.Range(0, periods).Select(_ => new int[particles])];
    private readonly double[] weights = new double[particles];

    /// <summary>
    /// Draws the next generation by systematic resampling, in which a particle's mean number of
    /// children is in proportion to its weight. Returns the log of the mean weight, which is negative infinity when no
    /// particle is possible.
    /// </summary>
    public double Resample(int period, ReadOnlySpan<double> logWeights, RandomStream random)
    {
        double highest = double.NegativeInfinity, total = 0;
        foreach (double logWeight in logWeights)
            highest = logWeight > highest ? logWeight : highest;
        if (!double.IsFinite(highest))
            return double.NegativeInfinity;
        for (int particle = 0; particle < particles; particle++)
            weights[particle] =
                total += logWeights[particle] > double.NegativeInfinity ? Math.Exp(logWeights[particle] - highest) : 0;

        double offset = random.Uniform(), spacing = total / particles;
        for (int child = 0, parent = 0; child < particles; child++)
        {
            while (weights[parent] < Math.Min(total, (child + offset) * spacing))
                parent++;
            parents[period][child] = parent;
        }
        return highest + Math.Log(spacing);
    }

    public ReadOnlySpan<int> Parents(int period) => parents[period];

    /// <summary>The ancestor, in each period, of one survivor that is picked at random.</summary>
    public int[] Trace(RandomStream random)
    {
        int[] line = new int[periods];
        for (int period = periods - 1, child = (int)(random.Uniform() * particles); period >= 0; period--)
            child = line[period] = parents[period][child];
        return line;
    }
}
