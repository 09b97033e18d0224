using System.Text.RegularExpressions;
using Lotka.Fitting;
using Lotka.Sampling;

namespace Lotka.Results;

/// <summary>
/// A fit's draws by name, chain and iteration, as its draws files hold them. Chains and iterations count from 0. A
/// method that finds one point has one chain of one iteration.
/// </summary>
public sealed class PosteriorDraws
{
    internal const string LogDensity = "lp__";

    internal static readonly (string Name, Func<Transition, double> Of)[] OfSampler =
    [
        ("accept_stat__", move => move.Acceptance), ("stepsize__", move => move.StepSize),
        ("treedepth__", move => move.Depth), ("n_leapfrog__", move => move.Leapfrogs),
        ("divergent__", move => move.Divergent ? 1 : 0), ("energy__", move => move.Energy),
    ];

    private readonly Dictionary<string, int> places = [];

    /// <param name="generated">The values of <paramref name="generatedNames"/>, when they are first wanted.</param>
    internal PosteriorDraws(FittedModel model, string[] generatedNames, Lazy<double[][]> generated)
    {
        var (layout, draws, moves) = (model.Layout, model.Draws, model.Transitions);
        Chains = draws.Length < Sampling.Chains.Groups ? 1 : Sampling.Chains.Groups;
        Iterations = draws.Length / Chains;
        Names = [LogDensity, .. OfSampler.Select(column => column.Name), .. layout.Names, .. generatedNames];
        Columns =
        [
            draw => model.LogDensities[draw],
            .. OfSampler.Select(column => (Func<int, double>)(draw => moves.Length == 0 ? 0 : column.Of(moves[draw]))),
            .. draws[0].Select((_, place) => (Func<int, double>)(draw => layout.Value(place, draws[draw][place]))),
            .. generatedNames.Select((_, place) => (Func<int, double>)(draw => generated.Value[place][draw])),
        ];
        foreach (var (place, name) in Names.Index())
            places.TryAdd(Heading(name), place);
    }

    /// <summary>
    /// The log density and the sampler's columns; each parameter; the knots <c>u[1]</c>…; each season's figures,
    /// such as <c>r0_annual_2017_18</c>; and <c>log_lik[1]</c>… if <see cref="FitSettings.LogLikelihood"/> was set.
    /// </summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The number of chains: one for each draws file.</summary>
    public int Chains { get; }

    /// <summary>The draws in each chain.</summary>
    public int Iterations { get; }

    /// <summary>For each name, its value in a draw. The draws are counted chain after chain.</summary>
    internal Func<int, double>[] Columns { get; }

    /// <summary>Every draw of a quantity, chain after chain.</summary>
    /// <exception cref="InputException">There is no such name.</exception>
    public IReadOnlyList<double> this[string name] =>
        [.. Enumerable.Range(0, Chains * Iterations).Select(Column(name))];

    /// <summary>A quantity's draws in one chain.</summary>
    /// <exception cref="InputException">There is no such name.</exception>
    public IReadOnlyList<double> this[string name, int chain] =>
        [.. Enumerable.Range(Place(chain, 0), Iterations).Select(Column(name))];

    /// <summary>One draw of a quantity.</summary>
    /// <exception cref="InputException">There is no such name.</exception>
    public double this[string name, int chain, int iteration] => Column(name)(Place(chain, iteration));

    /// <summary>How many chains, iterations and names there are.</summary>
    public override string ToString() =>
        $"{Wording.Count(Chains, "chain")} of {Wording.Count(Iterations, "iteration")}: {Wording.List(Names)}";

    /// <summary>A name as CmdStan's files write it: u.1 for u[1].</summary>
    internal static string Heading(string name) => name.Replace('[', '.').Replace(',', '.').TrimEnd(']');

    private Func<int, double> Column(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (places.TryGetValue(Heading(name.Replace('/', '_')), out int place))
            return Columns[place];

        // A near name would be another quantity, so the first of each kind is listed instead.
        var kinds = Names.Skip(1 + OfSampler.Length).DistinctBy(known => Regex.Replace(known, @"\[.*|(_\d+)+$", ""));
        string more = name.StartsWith("log_lik", StringComparison.Ordinal)
            ? $" A fit keeps log_lik only with {Advice.Setting("log_likelihood")}."
            : "";
        throw new InputException($"The draws have no \"{name}\". "
            + $"Give one of their {nameof(Names)}, such as {string.Join(", ", kinds)}.{more}");
    }

    private int Place(int chain, int iteration)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(chain);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(chain, Chains);
        ArgumentOutOfRangeException.ThrowIfNegative(iteration);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(iteration, Iterations);
        return chain * Iterations + iteration;
    }
}
