namespace Lotka.Compilation;

/// <summary>Reverse-mode differentiation, from one graph to more nodes of the same graph.</summary>
internal static class Derivatives
{
    public static Node[] Gradient(Node output, IReadOnlyList<Node> inputs)
    {
        var adjoints = Pull([(output, output.Graph.One)]);
        return [.. inputs.Select(input => adjoints.GetValueOrDefault(input, output.Graph.Zero))];
    }

    /// <summary>
    /// The derivatives that are not plainly zero, by each input's place. It costs nothing for the inputs that the
    /// output does not use.
    /// </summary>
    public static IEnumerable<(int Input, Node Slope)> Sparse(Node output, Dictionary<Node, int> inputs) =>
        Pull([(output, output.Graph.One)]).Where(entry => inputs.ContainsKey(entry.Key))
            .Select(entry => (inputs[entry.Key], entry.Value));

    /// <summary>
    /// Carries the seeds' adjoints back to every node they reach. Nodes that <paramref name="isLeaf"/> accepts gather
    /// an adjoint and pass nothing on.
    /// </summary>
    public static Dictionary<Node, Node> Pull(IReadOnlyList<(Node Value, Node Adjoint)> seeds,
        Func<Node, bool>? isLeaf = null)
    {
        Dictionary<Node, Node> adjoints = [];
        void Add(Node node, Node adjoint) =>
            adjoints[node] = adjoints.TryGetValue(node, out var sum) ? sum + adjoint : adjoint;

        foreach (var (value, adjoint) in seeds)
            Add(value, adjoint);
        var nodes = Graph.Ordered(seeds.Select(seed => seed.Value), isLeaf);
        nodes.Reverse();
        foreach (var node in nodes)
        {
            if (isLeaf?.Invoke(node) == true || !adjoints.TryGetValue(node, out var adjoint))
                continue;
            for (int index = 0; index < node.Operands.Length; index++)
            {
                if (IsActive(node.Operands[index]))
                    Add(node.Operands[index], Share(node, index, adjoint));
            }
        }
        return adjoints;
    }

    public static bool IsActive(Node node) => (node.Dependence & (Dependence.Parameter | Dependence.State)) != 0;

    // The adjoint times the derivative of the node in one operand.
    private static Node Share(Node node, int index, Node adjoint)
    {
        Node[] x = node.Operands;
        var zero = node.Graph.Zero;
        return (node.Op, index) switch
        {
            (Op.Add, _) or (Op.Subtract, 0) => adjoint,
            (Op.Subtract, _) => -adjoint,
            (Op.Multiply, _) => adjoint * x[1 - index],
            (Op.Divide, 0) => adjoint * (1 / x[1]),
            (Op.Divide, _) => adjoint * -(node * (1 / x[1])),
            (Op.Sqrt, _) => adjoint * (0.5 / node),
            (Op.Exp, _) => adjoint * node,
            (Op.Log, _) => adjoint * (1 / x[0]),
            (Op.Sin, _) => adjoint * x[0].Cos(),
            (Op.IfLess, 2) => Node.IfLess(x[0], x[1], adjoint, zero),
            (Op.IfLess, 3) => Node.IfLess(x[0], x[1], zero, adjoint),
            (Op.IfLess, _) => zero,
            _ => throw new InvalidOperationException($"{node.Op} has no derivative."),
        };
    }
}
