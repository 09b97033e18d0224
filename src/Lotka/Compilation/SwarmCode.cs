using Lotka.Compilation.Kernels;

namespace Lotka.Compilation;

/// <param name="Shared">Computes, once an iteration, what is the same for every member.</param>
/// <param name="Each">Computes the rest, for a vector of members at a time.</param>
/// <param name="FirstOutput">The row of the stage's first output.</param>
internal sealed record SwarmKernels(Kernel Shared, Kernel Each, int FirstOutput);

/// <summary>
/// A <see cref="Computation"/> as code for a swarm: many runs that share their parameters and go in step,
/// so that other code can act on all of them between two iterations. Each variable and output is a row of memory,
/// with a value for each member.
/// </summary>
internal sealed class SwarmCode
{
    /// <summary>A swarm's size is a multiple of this, the widest vector.</summary>
    public const int Block = 8;

    private readonly Computation computation;
    private readonly Backend backend;
    private readonly Dictionary<Node, int> rows = [], frame = [];

    public SwarmCode(Computation computation, int size, Backend backend)
    {
        (this.computation, Size, this.backend) = (computation, size, backend);
        computation.Variables.ForEach(entry => rows[entry.Variable] = Rows++);
        foreach (var streamed in computation.Stages.Select(stage => stage.Streamed).OfType<Node>())
            rows[streamed] = Rows++;
        computation.Parameters.ForEach(parameter => Shared(parameter));
        Columns = [.. computation.Stages.Select(stage =>
            stage.Columns.Select(column => Shared(column).Index).ToArray())];
        Start = Compile(computation.Variables, []);
        Stages = [.. computation.Stages.Select(stage => Compile(stage.Updates, stage.Outputs))];
    }

    public int Size { get; }

    public int Lanes => backend.Lanes();

    /// <summary>The variables have the first rows, and the parameters the first places in the frame.</summary>
    public int VariableCount => computation.Variables.Count;

    public int ParameterCount => computation.Parameters.Count;

    public int Rows { get; private set; }

    public int FrameLength => frame.Count;

    public int ScratchLength { get; private set; }

    /// <summary>Gives the variables their first values.</summary>
    public SwarmKernels Start { get; }

    public IReadOnlyList<SwarmKernels> Stages { get; }

    /// <summary>For each stage, the place of each of its columns in the frame.</summary>
    public int[][] Columns { get; }

    public IEnumerable<(int Index, double Value)> Constants =>
        frame.Where(entry => entry.Key.IsConstant).Select(entry => (entry.Value, entry.Key.Value));

    /// <summary>The row of a variable, or of a streamed element.</summary>
    public int RowOf(Node node) => rows[node];

    public int RowOf(Output output) => Stages[output.Stage].FirstOutput + output.Column;

    private Location Row(int row) => new(Space.Row, row * Size / Lanes);

    private Location Shared(Node node)
    {
        frame.TryAdd(node, frame.Count);
        return new Location(Space.Frame, frame[node]);
    }

    private SwarmKernels Compile(List<(Node Variable, Node Value)> updates, List<Node> outputs)
    {
        HashSet<Node> hoisted = [];
        Location? Stored(Node node)
        {
            if (node.Dependence.HasFlag(Dependence.State))
                return node.Op == Op.Input ? Row(rows[node]) : null;
            if (node.Operands.Length > 0)
                hoisted.Add(node);
            return Shared(node);
        }

        int firstOutput = Rows;
        var each = Compile(
            [.. updates.Select(update => (update.Value, Row(rows[update.Variable]))),
                .. outputs.Select(value => (value, Row(Rows++)))], Stored);
        return new(Compile([.. hoisted.Select(node => (node, Shared(node)))],
            node => node.Op == Op.Input ? Shared(node) : null), each, firstOutput);
    }

    private Kernel Compile(List<(Node Value, Location Target)> outputs, Func<Node, Location?> stored)
    {
        var instructions = Assembler.Assemble(outputs, stored, value => Shared(computation.Graph.Constant(value)));
        ScratchLength = Math.Max(ScratchLength, instructions.Count);
        return backend.Compile(new Listing(instructions, TableStride: 0, RowStride: 1));
    }
}
