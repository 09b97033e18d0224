using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// The individuals of one run who differ from the others in their compartment, by their bites or by the
/// end of their stay.
/// </summary>
internal sealed class Roster
{
    private readonly ExactPlan plan;
    private readonly RandomStream random;

    // By compartment; null where there is nothing to follow.
    private readonly Members?[] members, susceptibles;

    public Roster(ExactPlan plan, ReadOnlySpan<double> counts, RandomStream random)
    {
        (this.plan, this.random, susceptibles) = (plan, random, new Members?[counts.Length]);
        members = [.. plan.Clocks.Select((clock, index) =>
            plan.IsHost[index] || clock is not null ? new Members(plan.IsHost[index]) : null)];
        for (int compartment = 0; compartment < counts.Length; compartment++)
            Resize(compartment, counts[compartment], inProportion: false, now: 0);
        if (plan.Biting is not { } biting)
            return;
        foreach (var pool in biting.Pools)
            Fill(pool, biting);
        Members[] explicitHosts = [.. biting.Hosts.Where(host => susceptibles[host] is null)
            .Select(host => members[host]!)];
        Normalise(explicitHosts, explicitHosts.Sum(group => group.Count));
    }

    /// <summary>The next stay that a clock ends.</summary>
    public (double Time, int Compartment) FirstDue()
    {
        var first = (Time: double.PositiveInfinity, Compartment: -1);
        foreach (int compartment in plan.Clocked)
            first = members[compartment]!.FirstDue < first.Time ? (members[compartment]!.FirstDue, compartment) : first;
        return first;
    }

    public double Bites(int compartment) => members[compartment]!.Bites;

    /// <summary>Takes one individual along a flow. False when it is an infection, and no susceptible is left.</summary>
    /// <param name="isDue">Whether it is the one whose stay has ended.</param>
    public bool Move(int flow, bool isDue, double now)
    {
        int from = plan.Network.From[flow], to = plan.Network.To[flow];
        Members? source = from < 0 ? susceptibles[to] : members[from],
            target = to < 0 ? susceptibles[from] : members[to];
        if (source?.Count == 0)
            return false;
        bool byBites = plan.IsHost[Math.Max(from, to)] && plan.Biting!.GoesByBites[flow];
        double bites = source?.Remove(isDue ? 0 : byBites ? source.Bitten(random) : source.Anyone(random)).Bites
            ?? NewBites(to);
        target?.Add(new(bites,
            to >= 0 && plan.Clocks[to] is { } clock ? now + clock.Stay(random) : double.PositiveInfinity));
        return true;
    }

    /// <summary>Takes away or adds members, at random, until there are this many.</summary>
    public void Resize(int compartment, double count, bool inProportion, double now)
    {
        if (members[compartment] is not { } group)
            return;
        var pool = susceptibles[compartment];
        while (group.Count > count)
        {
            var leaver = group.Remove(group.Anyone(random));
            pool?.Add(leaver with { Due = double.PositiveInfinity });
        }
        double[] dues = inProportion ? [.. Enumerable.Range(0, group.Count).Select(place => group[place].Due)] : [];
        while (group.Count < count)
        {
            double due = inProportion
                ? dues[(int)(random.Uniform() * dues.Length)]
                : now + (plan.Clocks[compartment]?.FirstStay(random) ?? double.PositiveInfinity);
            group.Add(new(
                pool is { Count: > 0 } ? pool.Remove(pool.Anyone(random)).Bites : NewBites(compartment), due));
        }
    }

    // The bites add up to what the model says, so that a factor such as (1 - I_h) is the susceptibles' share of them.
    private static void Normalise(Members[] groups, double total)
    {
        double factor = total / groups.Sum(group => group.Bites);
        Array.ForEach(groups, group => group.ScaleBites(factor));
    }

    private double NewBites(int compartment) =>
        compartment >= 0 && plan.IsHost[compartment] ? plan.Biting!.Draw(random) : 1;

    private void Fill(SusceptiblePool pool, Biting biting)
    {
        var rest = new Members(bitesDiffer: true);
        Members[] infected = [.. pool.Compartments.Select(compartment => members[compartment]!)];
        for (double left = Math.Round(pool.Size) - infected.Sum(group => group.Count); left > 0; left--)
            rest.Add(new(biting.Draw(random), double.PositiveInfinity));
        Normalise([rest, .. infected], pool.Size);
        Array.ForEach(pool.Compartments, compartment => susceptibles[compartment] = rest);
    }
}
