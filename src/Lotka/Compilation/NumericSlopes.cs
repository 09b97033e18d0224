namespace Lotka.Compilation;

/// <summary>
/// The derivatives of formulas as numbers, by a backward sweep for each. <see cref="Derivatives"/> would make nodes for
/// every one of them, and a model of coupled groups has hundreds of thousands.
/// </summary>
internal sealed class NumericSlopes
{
    private readonly Formula all;
    private readonly Op[] ops;
    private readonly int[][] operands;

    // For each output, the nodes that its derivative passes through, from itself down to the inputs.
    private readonly int[][] sweeps;

    public NumericSlopes(IReadOnlyList<Node> inputs, IReadOnlyList<Node> outputs)
    {
        Node[] nodes = [.. inputs, .. Graph.Ordered(outputs).Where(node => node.Op != Op.Input)];
        var slots = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        (all, ops) = (new Formula(inputs, nodes), Array.ConvertAll(nodes, node => node.Op));
        operands = Array.ConvertAll(nodes, node => Array.ConvertAll(node.Operands, operand => slots[operand]));

        int[] seenBy = [.. Enumerable.Repeat(-1, nodes.Length)];
        sweeps = [.. outputs.Select((output, row) =>
        {
            List<int> found = [slots[output]];
            for (int next = 0; next < found.Count; next++)
            {
                // A comparison has no slope.
                foreach (int operand in operands[found[next]].AsSpan(ops[found[next]] == Op.IfLess ? 2 : 0))
                {
                    if (seenBy[operand] != row && ops[operand] != Op.Constant)
                        found.Add(operand);
                    seenBy[operand] = row;
                }
            }
            found.Sort();
            found.Reverse();
            return found.ToArray();
        })];
    }

    /// <summary>
    /// Gives the outputs at a point, and passes on each derivative that is not zero, with its output and its input.
    /// </summary>
    public double[] At(ReadOnlySpan<double> point, Action<int, int, double> slope)
    {
        double[] values = all.Evaluate(point), adjoints = new double[values.Length];
        foreach (var (row, sweep) in sweeps.Index())
        {
            foreach (int node in sweep)
                adjoints[node] = 0;
            adjoints[sweep[0]] = 1;
            foreach (int node in sweep)
            {
                if (ops[node] != Op.Input)
                    PassOn(node, values, adjoints);
                else if (adjoints[node] != 0)
                    slope(row, node, adjoints[node]);
            }
        }
        return Array.ConvertAll(sweeps, sweep => values[sweep[0]]);
    }

    private void PassOn(int node, double[] values, double[] adjoints)
    {
        var (x, adjoint) = (operands[node], adjoints[node]);
        if (ops[node] is Op.Constant or Op.IfLess)
        {
            if (x.Length > 0)
                adjoints[values[x[0]] < values[x[1]] ? x[2] : x[3]] += adjoint;
            return;
        }
        double a = values[x[0]], b = values[x[^1]];
        var (first, second) = ops[node] switch
        {
            Op.Add => (1, 1),
            Op.Subtract => (1, -1),
            Op.Multiply => (b, a),
            Op.Divide => (1 / b, -values[node] / b),
            Op.Sqrt => (0.5 / values[node], 0),
            Op.Exp => (values[node], 0),
            Op.Log => (1 / a, 0),
            Op.Sin => (Math.Cos(a), 0.0),
            var other => throw new InvalidOperationException($"{other} has no derivative."),
        };
        adjoints[x[0]] += adjoint * first;
        if (x.Length > 1)
            adjoints[x[1]] += adjoint * second;
    }
}
