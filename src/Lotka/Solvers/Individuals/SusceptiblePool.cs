namespace Lotka.Solvers;

/// <summary>
/// Hosts whose susceptibles have no compartment, but are the rest of a fixed number, as in a factor (1 - I_h).
/// </summary>
/// <param name="Size">All of them, susceptible or not.</param>
/// <param name="Compartments">Where those who are not susceptible are.</param>
internal sealed record SusceptiblePool(double Size, int[] Compartments)
{
    /// <summary>
    /// Finds the pools from the infections that have no source: each stops when its pool's compartments are full.
    /// </summary>
    public static List<SusceptiblePool> Of(FlowNetwork network, int[] hosts, double[] start)
    {
        List<SusceptiblePool> pools = [];
        foreach (int flow in network.Births.Where(flow => network.Model.Flows[flow].IsInfection))
        {
            if (!pools.Exists(pool => pool.Compartments.Contains(network.To[flow])))
                pools.Add(Behind(network, flow, hosts, start)
                    ?? throw Unfit(network, flow, "this flow draws on no fixed number of hosts"));
        }
        int PoolOf(int compartment) => pools.FindIndex(pool => pool.Compartments.Contains(compartment));
        for (int flow = 0; flow < network.From.Length; flow++)
        {
            if (Math.Min(network.From[flow], network.To[flow]) >= 0
                && PoolOf(network.From[flow]) != PoolOf(network.To[flow]))
                throw Unfit(network, flow,
                    "this flow moves hosts between groups whose susceptibles have no compartment");
        }
        return pools;
    }

    private static SusceptiblePool? Behind(FlowNetwork network, int flow, int[] hosts, double[] start)
    {
        var rate = new Compilation.Formula([.. network.Counts, network.Time], [network.Rates[flow]]);

        // A trace of everything else keeps the force of infection above zero. The time is one at which the flow is on.
        double[] trace =
        [
            .. start.Select((size, index) => hosts.Contains(index) ? 1e-12 : Math.Max(1, size * network.Scales[index])),
            0,
        ];
        while (!(rate.Evaluate(trace)[0] > 0) && network.Stretches is not null && trace[^1] < 1e4)
            trace[^1] += 0.25;
        bool IsFull(int compartment, double count)
        {
            double[] values = [.. trace];
            values[compartment] = count;
            return !(rate.Evaluate(values)[0] > 0);
        }

        double room = 0.5, size = FlowNetwork.MostIndividuals;
        if (IsFull(network.To[flow], room) || !IsFull(network.To[flow], size))
            return null;
        while (size - room > 1e-14 * size)
            (room, size) =
                IsFull(network.To[flow], (room + size) / 2) ? (room, (room + size) / 2) : ((room + size) / 2, size);
        return new(size, [.. hosts.Where(host => IsFull(host, size * (1 + 1e-6)) && !IsFull(host, size * (1 - 1e-6)))]);
    }

    private static InputException Unfit(FlowNetwork network, int flow, string reason) =>
        network.Model.Flows[flow].Place.Error($"{reason}, so {Advice.Setting("biting_cv")} cannot follow each host. "
            + "Give the susceptibles a compartment, as in S -> I, or leave out the setting.");
}
