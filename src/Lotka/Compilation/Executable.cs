using Lotka.Compilation.Kernels;

namespace Lotka.Compilation;

/// <summary>
/// A stage's kernels, and the layout of its rows: outputs, then the streamed element and its derivative, then the tape.
/// </summary>
internal sealed record StageKernels(Kernel Forward, Kernel? Backward, int Columns, int RowLength,
    int? StreamAt, int Operations)
{
    /// <summary>
    /// Whether the rows hold a tape and nothing that is read after a run, so that they can be used again.
    /// </summary>
    public bool IsTapeAlone { get; init; }
}

/// <summary>
/// A <see cref="Computation"/> as code. Invariant terms move out of the stages into a prologue. With an objective,
/// each stage also gets its discrete adjoint, and records just the values that the adjoint reads.
/// </summary>
internal sealed class Executable
{
    private readonly Computation computation;
    private readonly Backend backend;

    // The frame starts with the parameters, and holds their derivatives next.
    private readonly Dictionary<Node, Location> frame = [];
    private readonly Dictionary<Node, Node> adjointOf = [];
    private readonly List<Node> hoisted = [];
    private int operations;

    /// <param name="objective">
    /// The variable whose last value is to be differentiated; null for a forward run alone.
    /// </param>
    public Executable(Computation computation, Node? objective, Backend backend)
    {
        (this.computation, this.backend) = (computation, backend);
        Node[] variables = [.. computation.Variables.Select(entry => entry.Variable)];
        computation.Parameters.ForEach(parameter => Keep(parameter));
        computation.Parameters.ForEach(parameter => Adjoint(parameter));
        Array.ForEach(variables, variable => Keep(variable));

        Stages = [.. computation.Stages.Select(stage => Compile(stage, objective is not null))];
        Epilogue = objective is null ? null : CompileEpilogue();
        Prologue = Compile(
            [
                .. computation.Variables.Select(entry => (entry.First, frame[entry.Variable])),
                .. hoisted.Select(node => (node, frame[node])),
                .. adjointOf.Select(entry =>
                    (computation.Graph.Constant(entry.Key == objective ? 1 : 0), frame[entry.Value])),
            ],
            InputsOnly);
    }

    public int Lanes => backend.Lanes();

    public int ParameterCount => computation.Parameters.Count;

    /// <summary>The variables follow the parameters and their derivatives in the frame.</summary>
    public int VariableCount => computation.Variables.Count;

    public int FrameLength => frame.Count;

    public int ScratchLength { get; private set; }

    public Kernel Prologue { get; }

    public IReadOnlyList<StageKernels> Stages { get; }

    public Kernel? Epilogue { get; }

    /// <summary>The numbers that the frame must hold before a run.</summary>
    public IEnumerable<(int Index, double Value)> Constants =>
        frame.Where(entry => entry.Key.IsConstant).Select(entry => (entry.Value.Index, entry.Key.Value));

    public int FrameIndex(Node variable) => frame[variable].Index;

    private static bool DependsOnDataAlone(Node node) => (node.Dependence & ~Dependence.Data) == 0;

    private Location Keep(Node node) => frame.TryGetValue(node, out var location)
        ? location
        : frame[node] = new Location(Space.Frame, frame.Count);

    private Node Adjoint(Node node)
    {
        if (!adjointOf.TryGetValue(node, out var adjoint))
            Keep(adjointOf[node] = adjoint = computation.Graph.Input(Dependence.Adjoint));
        return adjoint;
    }

    private Location? InputsOnly(Node node) => node.Op == Op.Input ? frame[node] : null;

    private Location Hoist(Node invariant)
    {
        if (!frame.ContainsKey(invariant))
            hoisted.Add(invariant);
        return Keep(invariant);
    }

    private StageKernels Compile(Stage stage, bool differentiate)
    {
        Dictionary<Node, Location> own = stage.Columns.Index()
            .ToDictionary(entry => entry.Item, entry => new Location(Space.Table, entry.Index));
        List<(Node Value, Location Target)> forward =
            [.. stage.Outputs.Select((output, index) => (output, new Location(Space.Row, index)))];
        forward.AddRange(stage.Updates.Select(update => (update.Value, frame[update.Variable])));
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
        int before = operations;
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
            rowLength, streamAt, operations - before)
        {
            IsTapeAlone = stage.Outputs.Count == 0 && streamAt is null,
        };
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
            [.. read.Concat(set).Select(node => (adjoints.GetValueOrDefault(node, zero), frame[Adjoint(node)]))];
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
            [.. computation.Parameters.Select(parameter => (adjoints[parameter], frame[Adjoint(parameter)]))],
            InputsOnly);
    }

    private Kernel Compile(List<(Node Value, Location Target)> outputs, Func<Node, Location?> stored,
        int tableStride = 0, int rowStride = 0)
    {
        var listing = new Listing(Assembler.Assemble(outputs, stored, value => Keep(computation.Graph.Constant(value))),
            tableStride, rowStride);
        operations += listing.Instructions.Count;
        ScratchLength = Math.Max(ScratchLength, listing.Instructions.Count);
        return backend.Compile(listing);
    }
}
