using Lotka.Numerics;

namespace Lotka.Solvers;

/// <param name="Bites">How often this one is bitten, relative to the mean.</param>
/// <param name="Due">When this one's stay ends; infinity when no clock ends it.</param>
internal readonly record struct Individual(double Bites, double Due);

/// <summary>
/// The individuals of one compartment: a heap by the end of their stay, and a tree of sums to draw one by bites.
/// </summary>
internal sealed class Members(bool bitesDiffer)
{
    private Individual[] heap = new Individual[4];

    // Node k is the sum of nodes 2k and 2k + 1. The leaves, from heap.Length on, are the members' bites.
    private double[] sums = new double[8];

    public int Count { get; private set; }

    public double Bites => sums[1];

    /// <summary>When the member at place 0 is due.</summary>
    public double FirstDue => Count > 0 ? heap[0].Due : double.PositiveInfinity;

    public Individual this[int place] => heap[place];

    public int Anyone(RandomStream random) => Math.Min(Count - 1, (int)(random.Uniform() * Count));

    /// <summary>The place of the one who gets a bite.</summary>
    public int Bitten(RandomStream random)
    {
        int node = 1;
        for (double point = random.Uniform() * Bites; node < heap.Length;)
            (node, point) = point < sums[2 * node] ? (2 * node, point) : (2 * node + 1, point - sums[2 * node]);
        return Math.Min(Count - 1, node - heap.Length);
    }

    public void Add(Individual member)
    {
        if (Count == heap.Length)
        {
            Array.Resize(ref heap, 2 * Count);
            ScaleBites(1);
        }
        Settle(Count++, member);
    }

    public Individual Remove(int place)
    {
        var (leaver, last) = (heap[place], heap[--Count]);
        Put(Count, default);
        if (place < Count)
            Settle(place, last);
        return leaver;
    }

    public void ScaleBites(double factor)
    {
        if (!bitesDiffer)
            return;
        if (sums.Length < 2 * heap.Length)
            sums = new double[2 * heap.Length];
        for (int place = 0; place < Count; place++)
            heap[place] = heap[place] with { Bites = sums[heap.Length + place] = factor * heap[place].Bites };
        for (int node = heap.Length - 1; node > 0; node--)
            sums[node] = sums[2 * node] + sums[2 * node + 1];
    }

    private void Settle(int place, Individual member)
    {
        for (int parent; place > 0 && heap[parent = (place - 1) / 2].Due > member.Due; place = parent)
            Put(place, heap[parent]);
        for (int child; (child = 2 * place + 1) < Count; place = child)
        {
            child += child + 1 < Count && heap[child + 1].Due < heap[child].Due ? 1 : 0;
            if (heap[child].Due >= member.Due)
                break;
            Put(place, heap[child]);
        }
        Put(place, member);
    }

    private void Put(int place, Individual member)
    {
        heap[place] = member;
        if (!bitesDiffer)
            return;
        sums[heap.Length + place] = member.Bites;
        for (int node = (heap.Length + place) / 2; node > 0; node /= 2)
            sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
}
