namespace Lotka.Compilation;

/// <summary>
/// Makes the nodes of an expression graph, folding constants and sharing equal formulas. One thread builds a graph.
/// </summary>
internal sealed class Graph
{
    private readonly Dictionary<long, Node> constants = [];
    private readonly Dictionary<Key, Node> operations = [];
    private int count;

    public Node Zero => Constant(0);

    public Node One => Constant(1);

    /// <summary>
    /// Every node that the outputs need, operands first. The search does not go below a node that
    /// <paramref name="isLeaf"/> accepts.
    /// </summary>
    public static List<Node> Ordered(IEnumerable<Node> outputs, Func<Node, bool>? isLeaf = null)
    {
        HashSet<Node> seen = [];
        var pending = new Stack<Node>(outputs);
        while (pending.TryPop(out var node))
        {
            if (!seen.Add(node) || isLeaf?.Invoke(node) == true)
                continue;
            foreach (var operand in node.Operands)
                pending.Push(operand);
        }
        List<Node> ordered = [.. seen];
        ordered.Sort((a, b) => a.Id - b.Id);
        return ordered;
    }

    public Node Constant(double value)
    {
        long bits = value == 0 ? 0 : BitConverter.DoubleToInt64Bits(value);
        if (!constants.TryGetValue(bits, out var node))
            constants[bits] =
                node = new Node(this, count++, Op.Constant, [], Dependence.None, BitConverter.Int64BitsToDouble(bits));
        return node;
    }

    public Node Input(Dependence kind) => new(this, count++, Op.Input, [], kind, double.NaN);

    public Node[] Inputs(Dependence kind, int length) => [.. Enumerable.Range(0, length).Select(_ => Input(kind))];

    public Node Sum(IEnumerable<Node> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    public Node Apply(Op op, params Node[] operands)
    {
        if (op is Op.Add or Op.Multiply
            && (operands[1].IsConstant || (!operands[0].IsConstant && operands[1].Id < operands[0].Id)))
            operands = [operands[1], operands[0]];
        if (Simplified(op, operands) is { } simpler)
            return simpler;

        int Id(int index) => index < operands.Length ? operands[index].Id : -1;
        var key = new Key(op, Id(0), Id(1), Id(2), Id(3));
        if (operations.TryGetValue(key, out var known))
            return known;
        var dependence = Dependence.None;
        foreach (var operand in operands)
            dependence |= operand.Dependence;
        return operations[key] = new Node(this, count++, op, operands, dependence, double.NaN);
    }

    /// <summary>The outputs with some nodes replaced by others.</summary>
    public Node[] Substitute(IReadOnlyList<Node> outputs, IEnumerable<(Node Old, Node New)> replacements)
    {
        Dictionary<Node, Node> image = [];
        foreach (var (old, replacement) in replacements)
            image[old] = replacement;
        foreach (var node in Ordered(outputs, image.ContainsKey))
        {
            if (!image.ContainsKey(node))
                image[node] = node.Operands.Length == 0 ? node
                    : Apply(node.Op, Array.ConvertAll(node.Operands, operand => image[operand]));
        }
        return [.. outputs.Select(output => image[output])];
    }

    // A constant operand of a sum or product stands first.
    private Node? Simplified(Op op, Node[] x)
    {
        double Value(int index) => index < x.Length ? x[index].Value : 0;
        return op switch
        {
            _ when Array.TrueForAll(x, operand => operand.IsConstant) =>
                Constant(op.Apply(Value(0), Value(1), Value(2), Value(3))),
            Op.Add when x[0].IsZero => x[1],
            Op.Subtract when x[1].IsZero => x[0],
            Op.Subtract when x[0].IsZero => -x[1],
            Op.Multiply or Op.Divide when x[0].IsZero => Zero,
            Op.Multiply when x[0].Value == 1 => x[1],
            Op.Multiply when x[0].IsConstant
                && x[1] is { Op: Op.Multiply, Operands: [{ IsConstant: true } factor, var rest] } =>
                x[0] * factor * rest,
            Op.Divide when x[1].IsConstant => x[0] / x[1].Value,
            Op.Log when x[0].Op == Op.Exp => x[0].Operands[0],
            Op.IfLess when x[0].IsConstant && x[1].IsConstant => x[0].Value < x[1].Value ? x[2] : x[3],
            Op.IfLess when x[2] == x[3] => x[2],
            _ => null,
        };
    }

    private sealed record Key(Op Op, int A, int B, int C, int D);
}
