namespace Lotka.Compilation;

/// <summary>
/// Rewrites formulas as Σ coefficient × term, with each coefficient invariant. Then <c>-r·I - q·I - d·I</c> costs one
/// operation a step, and its coefficient is computed once a run.
/// </summary>
internal sealed class LikeTerms(Graph graph)
{
    // The invariant part of a sum is the coefficient of the term 1.
    private readonly Dictionary<Node, List<Term>> sums = [];

    public static Node[] Collect(IReadOnlyList<Node> outputs)
    {
        var collector = new LikeTerms(outputs[0].Graph);
        foreach (var node in Graph.Ordered(outputs, node => node.IsInvariant))
            collector.sums[node] = collector.Terms(node);
        return [.. outputs.Select(collector.Rebuilt)];
    }

    private static List<Term> Scaled(List<Term> terms, Node factor) =>
        terms.ConvertAll(term => term with { Coefficient = factor * term.Coefficient });

    private static List<Term> Merged(List<Term> first, List<Term> second)
    {
        List<Term> merged = [.. first];
        foreach (var term in second)
        {
            int index = merged.FindIndex(other => other.Value == term.Value);
            if (index < 0)
                merged.Add(term);
            else
                merged[index] = term with { Coefficient = merged[index].Coefficient + term.Coefficient };
        }
        return merged;
    }

    private List<Term> Terms(Node node)
    {
        Node[] x = node.Operands;
        return node.Op switch
        {
            _ when node.IsInvariant => [new(node, graph.One)],
            Op.Input => [new(graph.One, node)],
            Op.Add => Merged(sums[x[0]], sums[x[1]]),
            Op.Subtract => Merged(sums[x[0]], Scaled(sums[x[1]], -graph.One)),
            Op.Multiply when x[0].IsInvariant => Scaled(sums[x[1]], x[0]),
            Op.Multiply when x[1].IsInvariant => Scaled(sums[x[0]], x[1]),
            Op.Divide when x[1].IsInvariant => Scaled(sums[x[0]], 1 / x[1]),
            Op.Multiply => [Product(Factored(x[0]), Factored(x[1]))],
            _ => [new(graph.One, graph.Apply(node.Op, Array.ConvertAll(x, Rebuilt)))],
        };

        static Term Product(Term a, Term b) => new(a.Coefficient * b.Coefficient, a.Value * b.Value);
    }

    // Taking a coefficient out of a sum saves a product, but only a known number is safe to divide by.
    private Term Factored(Node node) => sums[node] switch
    {
        [var only] => only,
        [{ Coefficient: { IsConstant: true, IsZero: false } first }, ..] and var terms =>
            new Term(first, Total(terms.ConvertAll(term => term with { Coefficient = term.Coefficient / first }))),
        var terms => new Term(graph.One, Total(terms)),
    };

    private Node Rebuilt(Node node) => Total(sums[node]);

    // The terms that are ready soonest are added first, which shortens the chain of operations that wait
    // for each other.
    private Node Total(List<Term> terms) =>
        graph.Sum(terms.OrderBy(term => term.Value.IsConstant ? -1 : term.Value.Id)
            .Select(term => term.Coefficient * term.Value));

    private sealed record Term(Node Coefficient, Node Value);
}
