namespace Lotka.Compilation.Kernels;

/// <summary>
/// Turns nodes into instructions. Every read of a location sees the value that it had when the iteration began,
/// whatever the iteration stores there.
/// </summary>
internal sealed class Assembler(Func<double, Location> constant)
{
    private readonly List<Instruction> instructions = [];
    private readonly Dictionary<Node, Location> places = [];

    /// <param name="stored">The location of each node that is read from memory; null for one to compute here.</param>
    public static List<Instruction> Assemble(IReadOnlyList<(Node Value, Location Target)> outputs,
        Func<Node, Location?> stored, Func<double, Location> constant)
    {
        // Copying the nodes in order keeps that order, with each exp and log written out where it stood.
        var copy = new Graph();
        var assembler = new Assembler(constant);
        Dictionary<Node, Node> image = [];
        foreach (var node in Graph.Ordered(outputs.Select(output => output.Value), node => stored(node) is not null))
        {
            if (node.IsConstant)
                image[node] = copy.Constant(node.Value);
            else if (stored(node) is { } location)
                assembler.places[image[node] = copy.Input(Dependence.State)] = location;
            else
                image[node] = Expanded(copy, node.Op, Array.ConvertAll(node.Operands, operand => image[operand]));
        }
        assembler.Compute([.. outputs.Select(output => image[output.Value])]);
        return assembler.WithStores([.. outputs.Select(output =>
            (assembler.PlaceOf(image[output.Value]), output.Target))]);
    }

    private static Node Expanded(Graph graph, Op op, Node[] operands) => op switch
    {
        Op.Exp => Elementary.Exp(operands[0]),
        Op.Log => Elementary.Log(operands[0]),
        Op.Sin => Elementary.Sin(operands[0]),
        Op.Input => throw new InvalidOperationException("An input has no location."),
        _ => graph.Apply(op, operands),
    };

    // A sum takes over a product that nothing but sums use.
    private void Compute(Node[] outputs)
    {
        var nodes = Graph.Ordered(outputs);
        HashSet<Node> needed =
            [.. outputs, .. nodes.Where(node => node.Op != Op.Add).SelectMany(node => node.Operands)];
        Dictionary<Node, Node[]> fused = [];
        foreach (var sum in nodes.Where(node => node.Op == Op.Add))
        {
            int product =
                Array.FindLastIndex(sum.Operands, operand => operand.Op == Op.Multiply && !needed.Contains(operand));
            if (product >= 0)
                fused[sum] = [.. sum.Operands[product].Operands, sum.Operands[1 - product]];
            needed.UnionWith(fused.GetValueOrDefault(sum, sum.Operands));
        }
        foreach (var node in nodes.Where(node => node.Operands.Length > 0 && needed.Contains(node)))
        {
            places[node] = fused.TryGetValue(node, out var operands)
                ? Append(Op.MultiplyAdd, Array.ConvertAll(operands, PlaceOf))
                : Append(node.Op, Array.ConvertAll(node.Operands, PlaceOf));
        }
    }

    private Location PlaceOf(Node node) => node.IsConstant ? constant(node.Value) : places[node];

    private Location Append(Op op, params Location[] operands)
    {
        instructions.Add(new Instruction(op, operands));
        return new Location(Space.Register, instructions.Count - 1);
    }

    // Each store comes as early as it safely can, which frees its register.
    private List<Instruction> WithStores(List<(Location Value, Location Target)> stores)
    {
        stores.RemoveAll(store => store.Value == store.Target);
        HashSet<Location> targets = [.. stores.Select(store => store.Target)];
        List<Instruction> result = [];
        var pending = new List<Instruction>?[instructions.Count + 1];
        Dictionary<Location, int> lastRead = [];
        for (int index = 0; index < instructions.Count; index++)
        {
            foreach (var operand in instructions[index].Operands)
                lastRead[operand] = index;
        }

        int[] moved = new int[instructions.Count + stores.Count];
        foreach (var (value, target) in stores)
        {
            var source = value;
            if (targets.Contains(value))
            {
                source = new Location(Space.Register, instructions.Count + result.Count);
                moved[source.Index] = result.Count;
                result.Add(new Instruction(Op.Copy, [value]));
            }
            int after = Math.Max(value.Space == Space.Register ? value.Index : -1,
                lastRead.GetValueOrDefault(target, -1));
            (pending[after + 1] ??= []).Add(new Instruction(Op.Store, [source], target));
        }

        void Emit(Instruction instruction) => result.Add(instruction with
        {
            Operands = Array.ConvertAll(instruction.Operands, operand =>
                operand.Space == Space.Register ? operand with { Index = moved[operand.Index] } : operand),
        });
        pending[0]?.ForEach(Emit);
        for (int index = 0; index < instructions.Count; index++)
        {
            moved[index] = result.Count;
            Emit(instructions[index]);
            pending[index + 1]?.ForEach(Emit);
        }
        return result;
    }
}
