using Lotka.Compilation;
using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>Ends each stay in a compartment at a time that is drawn on entering it.</summary>
/// <param name="Flows">The ways out that it takes the place of.</param>
/// <param name="Shares">The chance of each.</param>
/// <param name="Wait">The model's own delay, when the clock is just that.</param>
internal sealed record StageClock(double MeanDays, Duration Duration, int[] Flows, double[] Shares, Delay? Wait = null)
{
    /// <summary>Each compartment's clock; null for one whose stays end at the model's rates.</summary>
    /// <param name="durations">By the name of a compartment, or of a family of them.</param>
    public static StageClock?[] Of(FlowNetwork network, IReadOnlyDictionary<string, Duration> durations)
    {
        var (model, clocks) = (network.Model, new StageClock?[network.Counts.Length]);
        foreach (var delay in network.Delays)
            clocks[delay.From] = new(delay.Days.Value, Duration.Fixed, [delay.Flow], [1], delay);
        foreach (var (name, duration) in durations.OrderBy(pair => pair.Key.Contains('[')))
        {
            int[] family = [.. Enumerable.Range(0, clocks.Length)
                .Where(index => model.States[index].Name.Split('[')[0] == name)];
            foreach (int compartment in family.Length > 0 ? family : [model.IndexOfState(name)])
            {
                var clock = clocks[compartment] ?? InPlaceOfRates(network, compartment);
                clocks[compartment] =
                    clock with { Duration = duration, Wait = duration == Duration.Fixed ? clock.Wait : null };
            }
        }
        return clocks;
    }

    public double Stay(RandomStream random) => MeanDays * Duration.Draw(random);

    /// <summary>
    /// The time left for one who is there at the start, or whom an event adds. In a delay, they entered evenly before.
    /// </summary>
    public double FirstStay(RandomStream random)
    {
        if (Wait is null)
            return Stay(random);
        double loss = Wait.Loss.Value * MeanDays, u = random.Uniform();
        return MeanDays * (loss < 1e-8 ? u : 1 + Math.Log(1 - u * (1 - Math.Exp(-loss))) / loss);
    }

    public int Exit(RandomStream random) =>
        Flows.Length == 1 ? Flows[0] : Flows[Math.Max(0, Lottery.Pick(Shares, random.Uniform()))];

    // The mean stay and the share that takes each way out stay as they were, and so do R0 and the equilibria.
    private static StageClock InPlaceOfRates(FlowNetwork network, int compartment)
    {
        var exits = network.Exits[compartment].Select(flow => (Flow: flow, Each: network.RateEach(flow) ?? 0))
            .Where(exit => exit.Each > 0).ToList();
        double total = exits.Sum(exit => exit.Each);
        string name = network.Model.States[compartment].Name;
        return exits.Count > 0
            ? new(1 / total, Duration.Fixed, [.. exits.Select(exit => exit.Flow)],
                [.. exits.Select(exit => exit.Each / total)])
            : throw new InputException($"{Advice.Setting("duration", name)}: "
                + $"no flow leaves {name} at a fixed rate per individual, so a stay there has no mean length. "
                + "Name a compartment that has such a flow, as in: E -> I : sigma each");
    }
}
