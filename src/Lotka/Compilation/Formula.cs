namespace Lotka.Compilation;

/// <summary>Evaluates part of a graph for one set of inputs at a time, with no code generation.</summary>
internal sealed class Formula
{
    private readonly Op[] ops;
    private readonly int[] operands, outputs;
    private readonly double[] leaves;

    public Formula(IReadOnlyList<Node> inputs, IReadOnlyList<Node> outputs)
    {
        var needed = Graph.Ordered(outputs);
        List<Node> steps = needed.FindAll(node => node.Operands.Length > 0),
            all = [.. inputs, .. needed.FindAll(node => node.IsConstant)];
        leaves = [.. all.Select(node => node.Value)];
        Dictionary<Node, int> slots = [];
        foreach (var node in all.Concat(steps))
            slots.Add(node, slots.Count);

        ops = [.. steps.Select(node => node.Op)];
        operands = new int[4 * steps.Count];
        for (int step = 0; step < steps.Count; step++)
            Array.ConvertAll(steps[step].Operands, operand => slots[operand]).CopyTo(operands, 4 * step);
        this.outputs = [.. outputs.Select(node => slots[node])];
    }

    public double[] Evaluate(ReadOnlySpan<double> inputs)
    {
        double[] results = new double[outputs.Length];
        Evaluate(inputs, results);
        return results;
    }

    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> results)
    {
        int size = leaves.Length + ops.Length;
        Span<double> values = size <= 2048 ? stackalloc double[size] : new double[size];
        leaves.CopyTo(values);
        inputs.CopyTo(values);
        for (int step = 0, at = 0; step < ops.Length; step++, at += 4)
            values[leaves.Length + step] = ops[step].Apply(values[operands[at]], values[operands[at + 1]],
                values[operands[at + 2]], values[operands[at + 3]]);
        for (int index = 0; index < outputs.Length; index++)
            results[index] = values[outputs[index]];
    }
}
