using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>What corrects the numbers infected at a period's end.</summary>
internal enum Steering
{
    /// <summary>The series' count.</summary>
    Counts,

    /// <summary>A count in the run's vector, which may be written once its distribution is known.</summary>
    DrawnCounts,

    /// <summary>A score in the run's vector: see <see cref="Likelihood.Luck"/>.</summary>
    Luck,

    /// <summary>The same, but nothing after the data.</summary>
    PastLuck,
}

/// <summary>
/// Chance in transmission, averaged out as the model is solved, so that no latent is sampled. Beside the expected
/// numbers infected runs their covariance under the <see cref="Branching"/> process. It widens each period's count, and
/// the count then corrects the numbers. Zeros can take them to nothing, and the zeros that follow cost nothing.
/// </summary>
internal sealed class ChanceFilter
{
    /// <summary>It keeps 0/0 out of the ratios, and its square is still a number.</summary>
    public const double Tiny = 1e-60;

    private readonly Dynamics dynamics;
    private readonly Branching branching;
    private readonly Node[][] excess;
    private readonly Node reports;

    /// <summary>Carries the covariance through the solver's steps. It starts as that of Poisson numbers.</summary>
    /// <param name="reported">The variable in which the period's reports add up.</param>
    public ChanceFilter(Dynamics dynamics, Node reported)
    {
        var driven = (this.dynamics = dynamics).Driven;
        var zero = driven.Graph.Zero;
        branching = new Branching(driven.AtStart, driven.Scales);
        excess = Branching.Symmetric(branching.Reports + 1, (_, _) => driven.Computation.Variable(zero));
        dynamics.Steps.Set(Upper(excess),
            Upper(branching.Step(excess, dynamics.Formulas, dynamics.State, dynamics.Length)));
        reports = reported.Max(zero) + Tiny;
        Variation = (1 + excess[^1][^1].Max(zero) / reports) / reports;
    }

    /// <summary>At a period's end: the variance of the model's reports over their squared mean.</summary>
    public Node Variation { get; }

    /// <summary>Writes the correction into the stage that ends each period.</summary>
    /// <param name="slots">The variables that remember each delay's members, with the delay's compartment.</param>
    public Correction Correct(PeriodStage periods, IEnumerable<(Node Slot, int State)> slots)
    {
        var (graph, problem, state) = (dynamics.Driven.Graph, dynamics.Driven.Problem, dynamics.State);
        var (mean, dispersion) = (periods.Expected.Max(graph.Zero) + Tiny, periods.Dispersion);
        var counted = periods.Column(period => problem.IsSteered(period) ? 1 : 0);
        long Cases(int period) => problem.Series.Observations[period].Cases ?? 0;
        var count =
            problem.Steering == Steering.Counts ? periods.Column(period => Cases(period)) : periods.Stage.Stream();
        var logFactorial = problem.Steering == Steering.Counts
            ? periods.Column(period => NegativeBinomial.LogFactorial(Cases(period)))
            : NegativeBinomial.LogGamma(count + 1);
        var seen = ClusteredCount.Of(count, logFactorial, mean, dispersion, periods.NoiseShare);

        // A score stands for the lognormal surprise of the same mean and variance.
        var precision = counted * mean / (1 + mean * dispersion);
        var spread = ((1 + precision * dispersion * dispersion).Log() + 1e-12).Sqrt();
        var surprise = 1 - counted + counted * (problem.Steering is Steering.Luck or Steering.PastLuck
            ? (spread * (count - spread / 2)).Exp()
            : seen.Surprise);

        // Each type follows the count's level by their regression. That share is bent below 1, so none goes negative.
        Node[] shared = [.. excess[..^1].Select(row => row[^1] / reports)];
        Node[] factors = [.. shared.Zip(branching.Sizes(state), (covariance, size) =>
        {
            var share = covariance.Max(graph.Zero) / ((size.Max(graph.Zero) + Tiny) * dispersion);
            var follows = 2 * share / (1 + share + ((1 - share).Square() + 0.002 * share.Square()).Sqrt());
            return 1 - follows + follows * surprise;
        })];

        // As in a branching process, the variance that is left grows with the corrected mean.
        Node[] roots = Array.ConvertAll(factors, factor => factor.Sqrt());
        var left = Branching.Symmetric(excess.Length, (i, j) => j == branching.Reports
            ? graph.Zero
            : (excess[i][j] - precision * shared[i] * shared[j]) * roots[i] * roots[j]);
        periods.Stage.Set(Upper(excess), Upper(left));
        Node[] all = WithTotalsKept(factors);
        foreach (var (variable, own) in state.Zip(Enumerable.Range(0, state.Length)).Concat(slots))
        {
            if (all[own] != graph.One)
                periods.Stage.Set(variable, variable * all[own]);
        }

        // As if the infected came in a Poisson number of geometric clusters.
        var infected = graph.Sum(branching.Sizes([.. state.Zip(all, (size, by) => size * by)])).Max(graph.Zero) + Tiny;
        return new(periods.Stage, counted * seen.LogProbability, surprise.Log() / spread + spread / 2,
            (-(infected.Square() / (infected + NodeMatrix.Total(left).Max(graph.Zero) / 2))).Exp());
    }

    private static IEnumerable<Node> Upper(Node[][] matrix) => matrix.SelectMany((row, i) => row.Skip(i));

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

/// <summary>What a period's count says, in the stage that ends the period.</summary>
/// <param name="LogProbability">Of the count given the earlier ones; 0 where it is missing.</param>
/// <param name="Score">Its <see cref="Luck"/>.</param>
/// <param name="Extinct">The chance that nobody is infected any more.</param>
internal sealed record Correction(Stage Stage, Node LogProbability, Node Score, Node Extinct) : IPosteriorTerm
{
    public void AddTo(LogSum sum) => sum.Add(Stage, LogProbability);
}
