using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>
/// How long a leap may be: short enough that no compartment turns over more than a small share in it.
/// </summary>
internal sealed class LeapPlan
{
    private const double Turnover = 0.1, LeapsInAStretch = 16, LeapsInADelay = 8;

    private readonly Formula pace;
    private readonly double longest;

    public LeapPlan(FlowNetwork network)
    {
        Network = network;
        var (graph, entries) =
            (network.Graph, network.Rates.Index().ToLookup(flow => network.To[flow.Index], flow => flow.Item));
        var fastest = graph.Zero;
        foreach (var (compartment, count) in network.Counts.Index())
        {
            Node gain = graph.Sum(entries[compartment]),
                loss = graph.Sum(network.Exits[compartment].Select(flow => network.Rates[flow]));

            // The derivative also sees the way out of an empty compartment, and the drain on susceptibles
            // who have none.
            fastest = fastest.Max(gain.Max(loss) / count.Max(graph.One))
                .Max(Derivatives.Gradient(loss - gain, [count])[0].Min(graph.Constant(1e6)));
        }
        pace = new Formula([.. network.Counts, network.Time], [fastest]);
        longest = network.Delays.Select(delay => delay.Days.Value / LeapsInADelay)
            .Append(network.Stretches is null ? 1e4 : 1).Min();
        RatesEach = [.. network.From.Select((from, flow) =>
            network.Delays.Any(delay => delay.From == from) ? network.RateEach(flow) ?? 0 : 0)];
    }

    public FlowNetwork Network { get; }

    /// <summary>For a flow out of a delay's compartment, its rate per individual.</summary>
    public double[] RatesEach { get; }

    /// <summary>When a leap from this state must end.</summary>
    /// <param name="values">The counts, then the time.</param>
    public double End(double[] values, double now)
    {
        var (start, end) = Network.Stretches?.Around(now) ?? (0, double.PositiveInfinity);
        double length = Math.Min(Length(values), (end - start) / LeapsInAStretch);
        return Math.Min(end, now + Math.Max(length, AdaptiveSolver.Instant(now)));
    }

    /// <summary>The length of a leap, but for the ends of stretches.</summary>
    public double Length(double[] values)
    {
        Span<double> fastest = stackalloc double[1];
        pace.Evaluate(values, fastest);
        return Math.Min(longest, Turnover / fastest[0]);
    }
}
