namespace Lotka.Solvers;

/// <summary>
/// The times at which delays repeat a jump in the rates. Each echo is smoother than the last, so few need a step
/// to end on them.
/// </summary>
internal sealed class Echoes(IEnumerable<double> delays)
{
    private readonly double[] lags = Lags([.. delays.Distinct()]);
    private readonly PriorityQueue<double, double> pending = new();

    public void JumpAt(double time)
    {
        foreach (double lag in lags)
            pending.Enqueue(time + lag, time + lag);
    }

    /// <summary>The first echo after this time; infinity when there is none.</summary>
    public double After(double time)
    {
        while (pending.TryPeek(out double next, out _))
        {
            if (next > time + AdaptiveSolver.Instant(time))
                return next;
            pending.Dequeue();
        }
        return double.PositiveInfinity;
    }

    // Sums of up to five delays, or of fewer where there would be too many. Error control finds the rest.
    private static double[] Lags(double[] delays)
    {
        HashSet<double> sums = [.. delays];
        for (int terms = 2; terms <= 5 && sums.Count * delays.Length <= 500; terms++)
            sums.UnionWith([.. sums.SelectMany(sum => delays.Select(delay => sum + delay))]);
        return [.. sums];
    }
}
