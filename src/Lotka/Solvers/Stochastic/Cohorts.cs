using System.Runtime.InteropServices;
using Lotka.Compilation;
using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>Those who wait in a delay, in groups whose waits end evenly over a short time.</summary>
internal sealed class Cohorts(Delay delay, RandomStream random)
{
    private const int Slices = 64;

    private readonly List<(double From, double To, double Count)> groups = [];

    public Delay Delay => delay;

    /// <summary>
    /// Adds some who entered evenly between two times, and returns how many of them are already lost.
    /// </summary>
    public double Enter(double count, double from, double to)
    {
        double lost = random.Binomial(count, LostIn((to - from) / 2));
        if (count > lost)
            groups.Add((from + delay.Days.Value, to + delay.Days.Value, count - lost));
        return lost;
    }

    /// <summary>Adds the survivors of some who entered evenly over the length of the wait.</summary>
    public void AddSettled(double count, double now)
    {
        double width = delay.Days.Value / Slices, weights = 0;
        double Weight(int age) => Math.Exp(-delay.Loss.Value * width * age);
        for (int age = 0; age < Slices; age++)
            weights += Weight(age);
        for (int age = 0; age < Slices && count > 0; weights -= Weight(age++))
        {
            double here = age == Slices - 1 ? count : random.Binomial(count, Weight(age) / weights);
            groups.Add((now + width * (Slices - 1 - age), now + width * (Slices - age), here));
            count -= here;
        }
    }

    /// <summary>Changes the total, and keeps each group's share of it.</summary>
    public void Rescale(double before, double after)
    {
        double offset = random.Uniform(), seen = 0, given = 0;
        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            seen += group.Count;
            given += group.Count =
                (seen == before ? after : Math.Min(after, Math.Floor(after * seen / before + offset))) - given;
        }
    }

    /// <summary>Lets time pass, and returns how many saw the wait out and how many left it by another flow.</summary>
    public (double Done, double Lost) Pass(double from, double to)
    {
        double done = 0, lost = 0, inHalf = LostIn((to - from) / 2), inWhole = LostIn(to - from);
        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            // Those whose wait ends in this time are at risk for about half of it.
            double due =
                group.From < to ? random.Binomial(group.Count, (to - group.From) / (group.To - group.From)) : 0;
            double lostOfDue = random.Binomial(due, inHalf), lostOfRest = random.Binomial(group.Count - due, inWhole);
            (done, lost) = (done + due - lostOfDue, lost + lostOfDue + lostOfRest);
            (group.From, group.Count) = (Math.Max(group.From, to), group.Count - due - lostOfRest);
        }
        groups.RemoveAll(group => group.Count == 0);
        return (done, lost);
    }

    private double LostIn(double days) => 1 - Math.Exp(-delay.Loss.Value * days);
}
