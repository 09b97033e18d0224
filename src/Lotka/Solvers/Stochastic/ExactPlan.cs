using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>
/// What the exact runs of an ensemble share: the flows that go by a rate, and the clocks that end the other stays.
/// </summary>
internal sealed class ExactPlan
{
    private readonly Formula rates;
    private readonly Enclosure enclosure;
    private readonly int[] rateSlots;

    public ExactPlan(FlowNetwork network, SimulationSettings settings, double[] start)
    {
        (Network, Clocks) = (network, StageClock.Of(network, settings.Shapes()));
        Biting = settings.BitingCv > 0 ? new Biting(network, settings.BitingCv, start) : null;
        Clocked = [.. Enumerable.Range(0, Clocks.Length).Where(compartment => Clocks[compartment] is not null)];
        IsHost = [.. Clocks.Select((_, compartment) => Biting?.Hosts.Contains(compartment) == true)];

        Node[] bites = network.Graph.Inputs(Dependence.State, Biting is null ? 0 : Clocks.Length);
        Node[] inputs = [.. network.Counts, .. bites, network.Time], flows = network.Gated(RatesWith(bites));
        (rates, enclosure) = (new Formula(inputs, flows), new Enclosure(inputs, flows));
        rateSlots = Array.ConvertAll(flows, enclosure.SlotOf);
    }

    public FlowNetwork Network { get; }

    /// <inheritdoc cref="StageClock.Of"/>
    public StageClock?[] Clocks { get; }

    /// <summary>The compartments that have a clock.</summary>
    public int[] Clocked { get; }

    public Biting? Biting { get; }

    /// <summary>For each compartment, whether its members differ in their bites.</summary>
    public bool[] IsHost { get; }

    /// <summary>The number of values that evaluating the rates takes.</summary>
    public int Size => enclosure.Size;

    /// <summary>Fills in each flow's rate and returns their sum.</summary>
    /// <param name="values">The counts, with uneven biting each compartment's bites, and the time.</param>
    public double Evaluate(double[] values, double[] result)
    {
        rates.Evaluate(values, result);
        return Network.Total(result, values[^1]);
    }

    /// <summary>A total rate that is not exceeded during some time. It may be infinite.</summary>
    public double Ceiling(double[] values, Bounds time, Bounds[] scratch)
    {
        enclosure.Evaluate(values, time, scratch);
        double total = 0;
        foreach (int slot in rateSlots)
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
