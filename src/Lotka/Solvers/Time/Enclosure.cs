using Lotka.Compilation;

namespace Lotka.Solvers;

/// <summary>
/// Bounds on formulas over a stretch of time, by interval arithmetic. Every other input keeps one value.
/// </summary>
internal sealed class Enclosure
{
    private readonly Node[] nodes;
    private readonly int[][] operands;
    private readonly Dictionary<Node, int> slots;
    private readonly int inputCount;

    /// <param name="inputs">The time is the last.</param>
    public Enclosure(IReadOnlyList<Node> inputs, IEnumerable<Node> outputs)
    {
        (nodes, inputCount) = ([.. inputs, .. Graph.Ordered(outputs).Where(node => node.Op != Op.Input)], inputs.Count);
        slots = nodes.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        operands = Array.ConvertAll(nodes, node => Array.ConvertAll(node.Operands, SlotOf));
    }

    public int Size => nodes.Length;

    /// <summary>Where <see cref="Evaluate"/> puts the bounds of an output, or of any node under one.</summary>
    public int SlotOf(Node node) => slots[node];

    public void Evaluate(ReadOnlySpan<double> others, Bounds time, Span<Bounds> results)
    {
        for (int slot = 0; slot < inputCount; slot++)
            results[slot] = slot < inputCount - 1 ? new(others[slot], others[slot]) : time;
        for (int slot = inputCount; slot < nodes.Length; slot++)
        {
            var (node, x) = (nodes[slot], operands[slot]);
            results[slot] = node.IsConstant
                ? new(node.Value, node.Value)
                : Bounds.Of(node, results[x[0]], results[x[1 % x.Length]], results[x[2 % x.Length]], results[x[^1]]);
        }
    }
}
