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

    /// <summary>The number of values that an evaluation holds.</summary>
    public int Size => leaves.Length + ops.Length;

    /// <summary>Where <see cref="Enclose"/> puts the bounds of each output.</summary>
    public ReadOnlySpan<int> OutputSlots => outputs;

    public double[] Evaluate(ReadOnlySpan<double> inputs)
    {
        double[] results = new double[outputs.Length];
        Evaluate(inputs, results);
        return results;
    }

    public void Evaluate(ReadOnlySpan<double> inputs, Span<double> results)
    {
        Span<double> values = Size <= 2048 ? stackalloc double[Size] : new double[Size];
        leaves.CopyTo(values);
        inputs.CopyTo(values);
        for (int step = 0, at = 0; step < ops.Length; step++, at += 4)
            values[leaves.Length + step] = ops[step].Apply(values[operands[at]], values[operands[at + 1]],
                values[operands[at + 2]], values[operands[at + 3]]);
        for (int index = 0; index < outputs.Length; index++)
            results[index] = values[outputs[index]];
    }

    /// <summary>Bounds every value by interval arithmetic, while the last input ranges over a time.</summary>
    public void Enclose(ReadOnlySpan<double> inputs, Bounds time, Span<Bounds> values)
    {
        for (int slot = 0; slot < leaves.Length; slot++)
            values[slot] = slot < inputs.Length ? new(inputs[slot], inputs[slot]) : new(leaves[slot], leaves[slot]);
        values[inputs.Length - 1] = time;
        for (int step = 0, at = 0; step < ops.Length; step++, at += 4)
            values[leaves.Length + step] = Bounds.Of(ops[step], operands[at] == operands[at + 1], values[operands[at]],
                values[operands[at + 1]], values[operands[at + 2]], values[operands[at + 3]]);
    }
}
