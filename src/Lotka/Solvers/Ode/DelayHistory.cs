namespace Lotka.Solvers;

/// <summary>The rate of entering one delay's compartment, over as much of the past as still matters: a polynomial for each step.</summary>
/// <param name="days">The length of the wait.</param>
/// <param name="survival">The share that see it out.</param>
/// <param name="enteringEach">The steady rate of entering that keeps one waiting.</param>
internal sealed class DelayHistory(int compartment, double days, double survival, double enteringEach)
{
    private readonly List<(double Start, double End, double[] Rates)> pieces = [(-days, 0, new double[Shares.Length])];

    /// <summary>Where in a step the rate is sampled: Chebyshev's points, which avoid the ends, where it may jump.</summary>
    public static double[] Shares { get; } = [.. Enumerable.Range(0, 6).Select(k => (1 - Math.Cos(Math.PI * (k + 0.5) / 6)) / 2)];

    private static double[] Weights { get; } =
        [.. Shares.Select(x => 1 / Shares.Where(y => y != x).Aggregate(1.0, (all, y) => all * (x - y)))];

    public int Compartment => compartment;

    public double Days => days;

    /// <summary>The rate at which the wait ends.</summary>
    public double Leaving(double time)
    {
        var (start, end, rates) = pieces[PieceAt(time - days)];
        double x = Math.Clamp((time - days - start) / (end - start), 0, 1), sum = 0, total = 0;
        for (int k = 0; k < rates.Length; k++)
        {
            double weight = Weights[k] / (x == Shares[k] ? 1e-100 : x - Shares[k]);
            (sum, total) = (sum + weight * rates[k], total + weight);
        }
        return survival * sum / total;
    }

    /// <param name="rates">The rate of entering at each of <see cref="Shares"/>.</param>
    public void Record(double start, double end, double[] rates)
    {
        if (end > start)
            pieces.Add((start, end, rates));
        int stale = PieceAt(start - days) - 1;
        if (stale > pieces.Count / 2)
            pieces.RemoveRange(0, stale);
    }

    /// <summary>Multiplies those who wait by a factor, and adds others who entered evenly over the length of the wait.</summary>
    public void Change(double factor, double added)
    {
        foreach (var (_, _, rates) in pieces)
        {
            foreach (ref double rate in rates.AsSpan())
                rate = factor * rate + added * enteringEach;
        }
    }

    private int PieceAt(double time)
    {
        int low = 0;
        for (int high = pieces.Count - 1; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = pieces[middle].End <= time ? (middle + 1, high) : (low, middle);
        }
        return low;
    }
}
