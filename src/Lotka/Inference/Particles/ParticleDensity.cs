using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Inference;

/// <summary>
/// The posterior of the stochastic model, with a particle filter's estimate in place of its likelihood.
/// A position is whitened by <see cref="Shape"/>. It stands for the unknowns' coordinates, and the first knot over τ:
/// small counts say little about one knot, and that ratio is then nearly independent of τ.
/// </summary>
internal sealed record ParticleDensity : ILaneDensity
{
    private readonly SwarmCode code;
    private readonly Formula logPrior;

    public ParticleDensity(ParticleModel model, int particles, Affine shape)
    {
        (Model, Shape, code) = (model, shape, new SwarmCode(model.Computation, particles, Backends.Fastest));
        var graph = new Graph();
        Node[] x = graph.Inputs(Dependence.Parameter, Dimension);
        var priors = new UnknownPriors(graph, Problem);
        foreach (var (unknown, coordinate) in Problem.Unknowns.Zip(x))
            priors.Add(unknown, coordinate);
        logPrior = new Formula(x, [priors.Initial + (Problem.Seasonal ? -0.5 * x[^1].Square() : graph.Zero)]);
    }

    public ParticleModel Model { get; }

    public Affine Shape { get; init; }

    public int Particles => code.Size;

    public int Dimension => Shape.Centre.Length;

    public int Lanes => 1;

    private Problem Problem => Model.Problem;

    /// <summary>A position, before it is whitened, for a draw of the deterministic fit.</summary>
    public static double[] Unwhitened(Posterior posterior, double[] draw) =>
        posterior.Layout.Pack(draw[posterior.Layout.Scalars], (knots, _) =>
            [draw[posterior.Layout[knots]][0] / posterior.Problem.Value(Unknowns.Tau, draw)]);

    public Evaluator CreateEvaluator()
    {
        var filter = new ParticleFilter(Model, code);
        return points =>
        {
            foreach (var point in points)
                point.LogDensity =
                    LogPrior(point.Position) + filter.Run(Parameters(point.Position), point.Seed).LogLikelihood;
        };
    }

    public double LogPrior(double[] position) => logPrior.Evaluate(Shape.Position(position))[0];

    /// <summary>The draw that a position stands for, as far as the first knot.</summary>
    public double[] Parameters(double[] position)
    {
        double[] parameters = Shape.Position(position);
        if (Problem.Seasonal)
            parameters[^1] *= Problem.Value(Unknowns.Tau, parameters);
        return parameters;
    }

    /// <summary>Runs the filter for each draw with its seed, on every thread.</summary>
    public FilterRun[] Filter(IReadOnlyList<(double[] Parameters, long Seed)> draws, Workers workers)
    {
        var (filters, runs) = (new ParticleFilter?[workers.Threads], new FilterRun[draws.Count]);
        workers.For(draws.Count, (index, thread) => runs[index] = (filters[thread] ??= new ParticleFilter(Model, code))
            .Run(draws[index].Parameters, draws[index].Seed));
        return runs;
    }
}
