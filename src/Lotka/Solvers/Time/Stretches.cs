namespace Lotka.Solvers;

/// <summary>The smooth stretches of a <see cref="Forcing"/> up to a last day, found once for many runs.</summary>
internal sealed class Stretches
{
    private const int Most = 1_000_000;

    private readonly List<double> ends = [0];

    public Stretches(Forcing forcing, double lastDay)
    {
        while (ends[^1] <= lastDay)
        {
            ends.Add(forcing.SmoothUntil(ends[^1], lastDay + 1));
            if (ends.Count > Most)
            {
                throw new InputException($"The rates turn or jump more than {Wording.Count(Most)} times by day "
                    + $"{Wording.Number(ends[^1])}. Lower {Advice.Setting("days")}, or slow the functions of t.");
            }
        }
    }

    public int Count => ends.Count - 1;

    /// <summary>The stretch that a time begins or lies in.</summary>
    public (double Start, double End) Around(double time)
    {
        int found = ends.BinarySearch(time), next = found >= 0 ? found + 1 : ~found;
        return (ends[next - 1], ends[next]);
    }
}
