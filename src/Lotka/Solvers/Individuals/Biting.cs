using Lotka.Compilation;
using Lotka.Numerics;

namespace Lotka.Solvers;

/// <summary>
/// Hosts who differ, for life, in how often they are bitten. A flow that goes by bites sees each host compartment as
/// the sum of its members' relative biting rates, so those who are bitten more both catch and pass on more.
/// </summary>
internal sealed class Biting
{
    private readonly double shape;

    /// <param name="cv">The biting rates' standard deviation over their mean.</param>
    public Biting(FlowNetwork network, double cv, double[] start)
    {
        var model = network.Model;
        int entry = model.Flows.FirstOrDefault(flow => flow.IsInfection) is { To: { } to }
            ? model.IndexOfState(to.Name)
            : throw new InputException($"{Advice.Setting("biting_cv")}: {model.Name} has no flow marked [infection], "
                + "so it has no hosts. Mark one, or leave out the setting.");
        (shape, Hosts) = (1 / (cv * cv), network.Populations.First(population => population.Contains(entry)));
        HashSet<Node> hosts = [.. Hosts.Select(host => network.Counts[host])],
            others = [.. network.Counts.Except(hosts)];
        GoesByBites = [.. network.Rates.Select((rate, flow) =>
        {
            bool movesHosts = hosts.Contains(network.Counts[Math.Max(network.From[flow], network.To[flow])]);
            return model.Flows[flow].IsInfection
                || Graph.Ordered([rate]).Exists((movesHosts ? others : hosts).Contains);
        })];
        Pools = SusceptiblePool.Of(network, Hosts, start);
    }

    public int[] Hosts { get; }

    /// <summary>
    /// For each flow, whether it is an infection or depends on the other side of the host and its vector.
    /// </summary>
    public bool[] GoesByBites { get; }

    /// <summary>Empty when the susceptibles have compartments.</summary>
    public IReadOnlyList<SusceptiblePool> Pools { get; }

    /// <summary>A new host's relative biting rate: gamma with mean 1, and never quite zero.</summary>
    public double Draw(RandomStream random) => Math.Max(1e-100, random.Gamma(shape) / shape);
}
