using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>
/// What the exact runs of an ensemble share: the flows that go by a rate, and the clocks that end the other stays.
/// </summary>
internal sealed class ExactPlan
{
    public ExactPlan(FlowNetwork network, SimulationSettings settings, double[] start)
    {
        (Network, Clocks) = (network, StageClock.Of(network, settings.Shapes()));
        Biting = settings.BitingCv > 0 ? new Biting(network, settings.BitingCv, start) : null;
        Clocked = [.. Enumerable.Range(0, Clocks.Length).Where(compartment => Clocks[compartment] is not null)];
        IsHost = [.. Clocks.Select((_, compartment) => Biting?.Hosts.Contains(compartment) == true)];

        Node[] bites = network.Graph.Inputs(Dependence.State, Biting is null ? 0 : Clocks.Length);
        Rates = new Formula([.. network.Counts, .. bites, network.Time], network.Gated(RatesWith(bites)));
    }

    public FlowNetwork Network { get; }

    public StageClock?[] Clocks { get; }

    public int[] Clocked { get; }

    public Biting? Biting { get; }

    /// <summary>For each compartment, whether its members differ in their bites.</summary>
    public bool[] IsHost { get; }

    /// <summary>Each flow's rate, from the counts, with uneven biting each compartment's bites, and the time.</summary>
    public Formula Rates { get; }

    /// <summary>A total rate that is not exceeded during some time. It may be infinite.</summary>
    public double Ceiling(double[] values, Bounds time, Bounds[] scratch)
    {
        Rates.Enclose(values, time, scratch);
        double total = 0;
        foreach (int slot in Rates.OutputSlots)
            total += Math.Max(0, scratch[slot].High);
        return total;
    }

    private Node[] RatesWith(Node[] bites)
    {
        Node[] flows = [.. Network.Rates];
        if (Biting is not null)
        {
            Node[] weighted =
                Network.RatesAt([.. Network.Counts.Select((count, index) => IsHost[index] ? bites[index] : count)]);
            flows = [.. flows.Select((rate, flow) => Biting.GoesByBites[flow] ? weighted[flow] : rate)];
        }
        foreach (int flow in Clocks.SelectMany(clock => clock?.Flows ?? []))
            flows[flow] = Network.Graph.Zero;
        return flows;
    }
}
