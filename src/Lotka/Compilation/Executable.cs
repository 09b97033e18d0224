using Lotka.Compilation.Kernels;

namespace Lotka.Compilation;

/// <summary>
/// A stage's kernels, and the layout of its rows: outputs, then the streamed element and its derivative, then the tape.
/// </summary>
/// <param name="IsTapeAlone">Whether the rows hold nothing that is read after a run, and can be used again.</param>
internal sealed record StageKernels(Kernel Forward, Kernel? Backward, int Columns, int RowLength,
    int? StreamAt, int Operations, bool IsTapeAlone);

/// <summary>
/// A <see cref="Computation"/> as code. Invariant terms move out of the stages into a prologue. With an objective,
/// each stage also gets its discrete adjoint, and records just the values that the adjoint reads.
/// </summary>
internal sealed class Executable : CompiledCode
{
    private readonly Computation computation;
    private readonly Dictionary<Node, Node> adjointOf = [];
    private readonly List<Node> hoisted = [];

    /// <param name="objective">
    /// The variable whose last value is to be differentiated; null for a forward run alone.
    /// </param>
    public Executable(Computation computation, Node? objective, Backend backend)
        : base(computation, backend)
    {
        this.computation = computation;

        // The frame holds the parameters, their derivatives, and then the variables.
        computation.Parameters.ForEach(parameter => Keep(parameter));
        computation.Parameters.ForEach(parameter => Adjoint(parameter));
        computation.Variables.ForEach(entry => Keep(entry.Variable));

        Stages = [.. computation.Stages.Select(stage => Compile(stage, objective is not null))];
        Epilogue = objective is null ? null : CompileEpilogue();
        Prologue = Compile(
            [
                .. computation.Variables.Select(entry => (entry.First, Frame[entry.Variable])),
                .. hoisted.Select(node => (node, Frame[node])),
                .. adjointOf.Select(entry =>
                    (computation.Graph.Constant(entry.Key == objective ? 1 : 0), Frame[entry.Value])),
            ],
            InputsOnly);
    }

    public Kernel Prologue { get; }

    public IReadOnlyList<StageKernels> Stages { get; }

    public Kernel? Epilogue { get; }

    public int FrameIndex(Node variable) => Frame[variable].Index;

    /// <summary>The instructions of one run, backward pass included.</summary>
    public long Operations(Schedule schedule) =>
        schedule.Calls.Sum(call => (long)call.Count * Stages[call.Stage].Operations);

    private static bool DependsOnDataAlone(Node node) => (node.Dependence & ~Dependence.Data) == 0;

    private Node Adjoint(Node node)
    {
        if (!adjointOf.TryGetValue(node, out var adjoint))
            Keep(adjointOf[node] = adjoint = computation.Graph.Input(Dependence.Adjoint));
        return adjoint;
    }

    private Location Hoist(Node invariant)
    {
        if (!Frame.ContainsKey(invariant))
            hoisted.Add(invariant);
        return Keep(invariant);
    }

    private StageKernels Compile(Stage stage, bool differentiate)
    {
        Dictionary<Node, Location> own = stage.Columns.Index()
            .ToDictionary(entry => entry.Item, entry => new Location(Space.Table, entry.Index));
        List<(Node Value, Location Target)> forward =
            [.. stage.Outputs.Select((output, index) => (output, new Location(Space.Row, index)))];
        forward.AddRange(stage.Updates.Select(update => (update.Value, Frame[update.Variable])));
        int rowLength = stage.Outputs.Count;
        int? streamAt = stage.Streamed is null ? null : rowLength;
        if (stage.Streamed is not null)
        {
            own[stage.Streamed] = new Location(Space.Row, rowLength);
            rowLength += 2;
        }
        Location? Stored(Node node) => node.IsConstant ? null : node.IsInvariant
            ? Hoist(node)
            : own.GetValueOrDefault(node) ?? InputsOnly(node);

        Kernel? backward = null;
        int before = InstructionCount;
        if (differentiate)
        {
            var adjoints = Reverse(stage, streamAt);
            Dictionary<Node, Location> tape = [];
            static bool IsForward(Node node) => !node.Dependence.HasFlag(Dependence.Adjoint);
            foreach (var node in Graph.Ordered(adjoints.Select(adjoint => adjoint.Value), IsForward))
            {
                if (IsForward(node) && !node.IsInvariant && !DependsOnDataAlone(node))
                    forward.Add((node, tape[node] = new Location(Space.Row, rowLength++)));
            }
            backward = Compile(adjoints, node => tape.GetValueOrDefault(node) ?? Stored(node),
                -stage.Columns.Count, -rowLength);
        }
        return new StageKernels(Compile(forward, Stored, stage.Columns.Count, rowLength), backward, stage.Columns.Count,
            rowLength, streamAt, InstructionCount - before, IsTapeAlone: stage.Outputs.Count == 0 && streamAt is null);
    }

    // A variable that the stage sets hands its adjoint to the new value. All else that the stage reads adds to its own.
    private List<(Node Value, Location Target)> Reverse(Stage stage, int? streamAt)
    {
        static bool IsLeaf(Node node) => node.IsInvariant || node.Op == Op.Input;
        var zero = computation.Graph.Zero;
        List<Node> set = stage.Updates.ConvertAll(update => update.Variable);
        var read = Graph.Ordered(stage.Updates.Select(update => update.Value), IsLeaf).FindAll(node =>
            IsLeaf(node) && Derivatives.IsActive(node) && node != stage.Streamed && !set.Contains(node));
        var adjoints = Derivatives.Pull(
            [.. read.Select(node => (node, Adjoint(node))),
                .. stage.Updates.Select(update => (update.Value, Adjoint(update.Variable)))], IsLeaf);

        List<(Node, Location)> stores =
            [.. read.Concat(set).Select(node => (adjoints.GetValueOrDefault(node, zero), Frame[Adjoint(node)]))];
        if (streamAt is { } at)
            stores.Add((adjoints.GetValueOrDefault(stage.Streamed!, zero), new Location(Space.Row, at + 1)));
        return stores;
    }

    private Kernel CompileEpilogue()
    {
        var adjoints = Derivatives.Pull(
        [
            .. computation.Variables.Select(entry => (entry.First, Adjoint(entry.Variable))),
            .. adjointOf.Where(entry => entry.Key.IsInvariant).Select(entry => (entry.Key, entry.Value)),
        ]);
        return Compile(
            [.. computation.Parameters.Select(parameter => (adjoints[parameter], Frame[Adjoint(parameter)]))],
            InputsOnly);
    }
}
