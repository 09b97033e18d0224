using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>
/// Chance in transmission, averaged out as the model is solved. Beside the expected numbers infected runs their
/// covariance under the <see cref="Branching"/> process. It widens each period's count, and the count then corrects the
/// numbers. The correction is that of a gamma prior under a Poisson count, which is exact for one type: so zeros can
/// take infection to nothing, and the zeros that follow cost nothing. No latent is sampled.
/// </summary>
internal sealed class ChanceFilter
{
    /// <summary>It keeps 0/0 out of the ratios, and its square is still a number.</summary>
    public const double Tiny = 1e-60;

    private readonly Dynamics dynamics;
    private readonly Branching branching;
    private readonly Node[][] excess;
    private readonly List<Func<int, double>> columns = [];

    /// <summary>Carries the covariance through the solver's steps. It starts as that of Poisson numbers.</summary>
    /// <param name="reported">The variable in which the period's reports add up.</param>
    public ChanceFilter(Dynamics dynamics, Node reported)
    {
        var (driven, state) = ((this.dynamics = dynamics).Driven, dynamics.State);
        branching = new Branching(driven.AtStart, driven.Scales);
        excess = Branching.Symmetric(branching.Reports + 1, (_, _) => driven.Computation.Variable(driven.Graph.Zero));
        dynamics.Steps.Set(Upper(excess), Upper(branching.Step(excess, dynamics.Formulas, state, dynamics.Length)));
        var mean = reported.Max(driven.Graph.Zero) + Tiny;
        Variation = (mean + excess[^1][^1].Max(driven.Graph.Zero)) / mean / mean;
        Stage = driven.Computation.Stage();
    }

    /// <summary>At a period's end: the variance of the model's reports over their squared mean.</summary>
    public Node Variation { get; }

    /// <summary>It follows each period, and corrects the numbers infected.</summary>
    public Stage Stage { get; }

    /// <summary>The variables in which <see cref="Stage"/> finds the period's expected count and its cv².</summary>
    public (Node Mean, Node Dispersion) Count { get; private set; }

    /// <summary>In <see cref="Stage"/>: the chance that nobody is infected any more, given the counts so far.</summary>
    public Node? Extinct { get; private set; }

    /// <summary>Writes the correction.</summary>
    /// <param name="slots">The variables that remember each delay's members, with the delay's compartment.</param>
    public void Correct(Node reported, IEnumerable<(Node Slot, int State)> slots)
    {
        var (driven, periods, state) = (dynamics.Driven, dynamics.Periods, dynamics.State);
        var (graph, problem) = (driven.Graph, driven.Problem);
        Node Kept(Node value)
        {
            var variable = driven.Computation.Variable(graph.Zero);
            periods.Stage.Set(variable, value);
            return variable;
        }
        Count = (Kept(periods.Expected.Max(graph.Zero) + Tiny), Kept(periods.Dispersion));
        var (mean, reports) = (Count.Mean, Kept(reported.Max(graph.Zero) + Tiny));
        var seen = problem.Series.Observations;
        var counted = Column(period => seen[period].Cases is not null
            || (problem.ReplaysLuck && seen[period].Period.Start > problem.Surveillance.Known.End) ? 1 : 0);
        var surprise = problem.ReplaysLuck ? Stage.Stream() : Column(period => seen[period].Cases ?? 0) / mean;

        // The count's squared mean over its variance, and each type's covariance with the reports over their mean.
        var precision = counted * mean / (1 + mean * Count.Dispersion);
        Node[] shared = [.. excess[..^1].Select(row => row[^1] / reports)];
        var own = precision * (1 + excess[^1][^1].Max(graph.Zero) / reports) / reports;
        var floor = 0.1 * (own * (1 - own)).Square() + Tiny;
        Node[] factors = [.. shared.Zip(branching.Sizes(state), (covariance, size) =>
        {
            // The weight that the type's expected number keeps. Where a linear update would make it negative, it
            // bends toward zero.
            var linear = 1 - precision * covariance.Max(graph.Zero) / (size.Max(graph.Zero) + Tiny);
            var root = (linear.Square() + floor).Sqrt();
            var kept = Node.IfLess(linear, graph.Zero, floor / (root + linear.Max(-linear)), linear + root) / 2;
            return kept + (1 - kept) * surprise + Tiny;
        })];

        // As under a gamma prior, the variance that is left grows with the corrected mean.
        Node[] roots = Array.ConvertAll(factors, factor => factor.Sqrt());
        var left = Branching.Symmetric(excess.Length, (i, j) => j == branching.Reports
            ? graph.Zero
            : (excess[i][j] - precision * shared[i] * shared[j]) * roots[i] * roots[j]);
        Node[] all = WithTotalsKept(factors), corrected = [.. state.Zip(all, (size, factor) => size * factor)];
        Stage.Set([.. Upper(excess), .. state], [.. Upper(left), .. corrected]);
        foreach (var (slot, compartment) in slots)
            Stage.Set(slot, slot * all[compartment]);

        // As if the infected came in a Poisson number of equal clusters.
        var infected = graph.Sum(branching.Sizes(corrected)).Max(graph.Zero) + Tiny;
        Extinct = (-(infected.Square() / (infected + NodeMatrix.Total(left).Max(graph.Zero)))).Exp();
    }

    public void AddTo(Schedule schedule, int period) =>
        schedule.Add(Stage, [.. columns.Select(column => column(period))]);

    private static IEnumerable<Node> Upper(Node[][] matrix) => matrix.SelectMany((row, i) => row.Skip(i));

    private Node Column(Func<int, double> value)
    {
        columns.Add(value);
        return Stage.Column();
    }

    // Each compartment's factor. Those who are added come from the rest of their population, in proportion.
    private Node[] WithTotalsKept(Node[] factors)
    {
        var (states, state, graph) = (dynamics.Driven.Problem.Model.States, dynamics.State, dynamics.Driven.Graph);
        Node[] all = [.. state.Select((_, own) => branching.TypeOf(own) is { } type ? factors[type] : graph.One)];
        foreach (var members in Enumerable.Range(0, state.Length).GroupBy(own => states[own].Population)
            .Where(members => members.Any(own => states[own].InfectionFree is not null)
                && members.Any(own => branching.TypeOf(own) is not null)))
        {
            var back = graph.Sum(members.Select(own => state[own]))
                / graph.Sum(members.Select(own => state[own] * all[own]));
            foreach (int own in members)
                all[own] *= back;
        }
        return all;
    }
}
