using MathNet.Numerics.Integration;

namespace Lotka.Solvers;

/// <summary>
/// The rate of entering one delay's compartment, over as much of the past as still matters: a polynomial for each step.
/// </summary>
/// <param name="days">The length of the wait.</param>
/// <param name="loss">The rate per individual of leaving before it ends.</param>
/// <param name="enteringEach">The steady rate of entering that keeps one waiting.</param>
internal sealed class DelayHistory(int compartment, double days, double loss, double enteringEach)
{
    private readonly List<(double Start, double End, double[] Rates)> pieces = [(-days, 0, new double[Shares.Length])];
    private readonly double survival = Math.Exp(-loss * days);
    private double peak;

    /// <summary>
    /// Where in a step the rate is sampled: Chebyshev's points, which avoid the ends, where it may jump.
    /// </summary>
    public static double[] Shares { get; } =
        [.. Enumerable.Range(0, 6).Select(k => (1 - Math.Cos(Math.PI * (k + 0.5) / 6)) / 2)];

    private static double[] Weights { get; } =
        [.. Shares.Select(x => 1 / Shares.Where(y => y != x).Aggregate(1.0, (all, y) => all * (x - y)))];

    public int Compartment => compartment;

    public double Days => days;

    /// <summary>The rate at which the wait ends.</summary>
    public double Leaving(double time) => survival * Entering(pieces[PieceAt(time - days)], time - days);

    /// <summary>
    /// The compartment's size, counted anew from its past each time that it has fallen a thousandfold. Its equation is
    /// a difference of entries and exits, which would otherwise keep the error of the peak as a false remnant.
    /// </summary>
    public double Recount(double size, double now)
    {
        peak = Math.Max(peak, size);
        if (size >= 1e-3 * peak)
            return size;
        double oldest = now - Math.Min(days, 40 / loss);
        return peak = Math.Max(0, pieces.Where(piece => piece.End > oldest)
            .Sum(piece => GaussLegendreRule.Integrate(time => Entering(piece, time) * Math.Exp(-loss * (now - time)),
                Math.Max(piece.Start, oldest), piece.End, order: 32)));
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

    /// <summary>
    /// Multiplies those who wait by a factor, and adds others who entered evenly over the length of the wait.
    /// </summary>
    public void Change(double factor, double added)
    {
        foreach (var (_, _, rates) in pieces)
        {
            foreach (ref double rate in rates.AsSpan())
                rate = factor * rate + added * enteringEach;
        }
    }

    private static double Entering((double Start, double End, double[] Rates) piece, double time)
    {
        double x = Math.Clamp((time - piece.Start) / (piece.End - piece.Start), 0, 1), sum = 0, total = 0;
        for (int k = 0; k < piece.Rates.Length; k++)
        {
            double weight = Weights[k] / (x == Shares[k] ? 1e-100 : x - Shares[k]);
            (sum, total) = (sum + weight * piece.Rates[k], total + weight);
        }
        return sum / total;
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
