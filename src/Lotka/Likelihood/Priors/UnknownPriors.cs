using Lotka.Compilation;

namespace Lotka.Likelihood;

/// <summary>The priors of a problem's unknowns, each on its coordinate and so with its Jacobian.</summary>
internal sealed class UnknownPriors(Graph graph, Problem problem) : IPosteriorTerm
{
    // It is structural, so it comes before those that it stretches.
    private Node swing = graph.Constant(problem.Held.GetValueOrDefault(Unknowns.Swing, 1));

    public Node Initial { get; private set; } = graph.Zero;

    public void Add(Unknown unknown, Node coordinate)
    {
        if (unknown.Name == Unknowns.Swing)
            swing = unknown.Value(coordinate);
        Initial += unknown.Swings ? unknown.LogPrior(coordinate / swing) - swing.Log() : unknown.LogPrior(coordinate);
    }
}
