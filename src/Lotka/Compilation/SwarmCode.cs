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
internal sealed class SwarmCode : CompiledCode
{
    /// <summary>A swarm's size is a multiple of this, the widest vector.</summary>
    public const int Block = 8;

    private readonly Dictionary<Node, int> rows = [];

    public SwarmCode(Computation computation, int size, Backend backend)
        : base(computation, backend)
    {
        Size = size;
        computation.Variables.ForEach(entry => rows[entry.Variable] = Rows++);
        foreach (var streamed in computation.Stages.Select(stage => stage.Streamed).OfType<Node>())
            rows[streamed] = Rows++;
        computation.Parameters.ForEach(parameter => Keep(parameter));
        Columns = [.. computation.Stages.Select(stage => stage.Columns.Select(column => Keep(column).Index).ToArray())];
        Start = Compile(computation.Variables, []);
        Stages = [.. computation.Stages.Select(stage => Compile(stage.Updates, stage.Outputs))];
    }

    public int Size { get; }

    /// <summary>The variables have the first ones.</summary>
    public int Rows { get; private set; }

    /// <summary>Gives the variables their first values.</summary>
    public SwarmKernels Start { get; }

    public IReadOnlyList<SwarmKernels> Stages { get; }

    /// <summary>For each stage, the place of each of its columns in the frame.</summary>
    public int[][] Columns { get; }

    /// <summary>The row of a variable, or of a streamed element.</summary>
    public int RowOf(Node node) => rows[node];

    public int RowOf(Output output) => Stages[output.Stage].FirstOutput + output.Column;

    private Location Row(int row) => new(Space.Row, row * Size / Lanes);

    private SwarmKernels Compile(List<(Node Variable, Node Value)> updates, List<Node> outputs)
    {
        HashSet<Node> hoisted = [];
        Location? Stored(Node node)
        {
            if (node.Dependence.HasFlag(Dependence.State))
                return node.Op == Op.Input ? Row(rows[node]) : null;
            if (node.Operands.Length > 0)
                hoisted.Add(node);
            return Keep(node);
        }

        int firstOutput = Rows;
        var each = Compile(
            [.. updates.Select(update => (update.Value, Row(rows[update.Variable]))),
                .. outputs.Select(value => (value, Row(Rows++)))], Stored, rowStride: 1);
        return new(Compile([.. hoisted.Select(node => (node, Keep(node)))], InputsOnly), each, firstOutput);
    }
}
