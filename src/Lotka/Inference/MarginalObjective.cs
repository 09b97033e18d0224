using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Inference;

/// <summary>
/// What an optimiser climbs in a fit. The knots are random effects, so they are always integrated out: maximised along
/// with tau, they would shrink it to nothing.
/// </summary>
internal sealed class MarginalObjective
{
    /// <summary>Log densities that differ by less are equal, as far as a search can tell.</summary>
    public const double SameHeight = 0.02;

    public const int MostHalvings = 3;

    // With no priors, a positive parameter is searched within this factor of its prior's median, or farther if
    // the prior is wide.
    private const double Reach = 100, LeastGain = 1e-5;

    private readonly ModeSearch search;
    private readonly Lazy<PosteriorCode>[] codes;
    private long gradients;

    private MarginalObjective(ModeSearch search, Problem climbed, Box box, Workers workers)
    {
        (this.search, Box, Workers) = (search, box, workers);
        codes = [.. Enumerable.Range(0, MostHalvings + 1).Select(halvings => new Lazy<PosteriorCode>(() =>
            ReferenceEquals(climbed, Problem) && halvings == 0
                ? search.Posterior.Code
                : new PosteriorCode(climbed, Grid(halvings + 1).ShortestStep, Backends.Fastest)))];
    }

    /// <summary>The problem with its priors, whether or not they count.</summary>
    public Problem Problem => search.Posterior.Problem;

    /// <summary>The range of each coordinate that is climbed. The later ones are integrated out.</summary>
    public Box Box { get; }

    public Workers Workers { get; }

    public long Gradients => gradients;

    /// <summary>Whether a start used up its allowance.</summary>
    public bool IsCutShort { get; private set; }

    /// <summary>The marginal posterior of the structural unknowns, as <see cref="MarginalMode"/> has it.</summary>
    public static MarginalObjective OfPosterior(ModeSearch search, Workers workers) =>
        new(search, search.Posterior.Problem, Box.Unbounded(search.Mode.Structural.Size), workers);

    /// <summary>The likelihood of all the unknowns, with none of their priors.</summary>
    public static MarginalObjective OfLikelihood(ModeSearch search, Workers workers)
    {
        var problem = search.Posterior.Problem;
        double[] Edges(int side) => [.. problem.Unknowns.Zip(search.Mode.Centre.Centre, (unknown, mode) =>
            side * Math.Max(side * unknown.Mean + Math.Log(Reach) * Math.Max(1, unknown.Spread),
                side * mode + Math.Log(Reach) / 2))];
        var flat = problem with { Unknowns = [.. problem.Unknowns.Select(unknown => unknown.Flat())] };
        return new(search, flat, new Box(Edges(-1), Edges(1)), workers);
    }

    /// <summary>The joint density, for one thread's use, with the fit's solver step halved so many times.</summary>
    public Posterior Joint(int halvings = 0) =>
        new(codes[halvings].Value, Grid(halvings), search.Posterior.Feedback, Workers with { Threads = 1 });

    public LaplaceMarginal Marginal(Posterior joint, double[] guess, long allowance = long.MaxValue) =>
        new(joint, Box.Lower.Length, guess, allowance, Workers.Cancellation);

    public static Lbfgs Climber(double[] start, Box box, List<(double[] S, double[] Y)> history) =>
        new(start[..box.Lower.Length], gradientTolerance: 1e-3, mostIterations: 300)
        {
            Box = box,
            LeastGain = LeastGain,
            History = history
        };

    /// <summary>
    /// Where the starts end, highest first. The first is the fit's mode, and the others are drawn from the priors.
    /// </summary>
    /// <param name="allowance">The gradients that each start may take.</param>
    public Optimum[] Optima(int starts, bool derivativeFree, RandomStream random, long allowance = long.MaxValue)
    {
        var endings = Workers.Map(starts, index =>
        {
            double[] start = index == 0 ? search.Mode.Centre.Centre : Drawn(random.Split(index));
            var marginal = Marginal(Joint(), start, allowance);
            var ending = marginal.Climb(derivativeFree
                ? new NelderMead(start[..Box.Lower.Length], Box, reach: 0.3, LeastGain, mostIterations: 10_000)
                : Climber(start, Box, []));
            Interlocked.Add(ref gradients, marginal.Gradients);
            if (marginal.Gradients >= allowance)
                IsCutShort = true;
            return ending;
        });
        return Optimum.Distinct(endings, HeightAt, SameHeight);
    }

    public double HeightAt(double[] position)
    {
        var marginal = Marginal(Joint(), position);
        double height = marginal.At(position);
        Interlocked.Add(ref gradients, marginal.Gradients);
        return height;
    }

    private double[] Drawn(RandomStream random) => search.Posterior.Layout.Pack(
        unknown => unknown.PriorQuantile(double.Lerp(0.025, 0.975, random.Uniform())), (_, size) => new double[size]);

    private TimeGrid Grid(int halvings) => halvings == 0 ? search.Posterior.Grid : Grid(halvings - 1).Halved();
}
