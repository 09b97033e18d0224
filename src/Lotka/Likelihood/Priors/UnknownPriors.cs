using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>The priors of a problem's unknowns, each on its coordinate and so with its Jacobian.</summary>
internal sealed class UnknownPriors(Graph graph) : IPosteriorTerm
{
    public Node Initial { get; private set; } = graph.Zero;

    public void Add(Unknown unknown, Node coordinate) => Initial += unknown.LogPrior(coordinate);
}
