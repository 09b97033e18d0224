using Lotka.Compilation.Kernels;

namespace Lotka.Compilation;

/// <summary>The kernels of a <see cref="Computation"/>, which share a frame. It starts with the parameters.</summary>
internal abstract class CompiledCode(Computation computation, Backend backend)
{
    public int Lanes { get; } = backend.Lanes();

    public int ParameterCount => computation.Parameters.Count;

    public int VariableCount => computation.Variables.Count;

    public int FrameLength => Frame.Count;

    public int ScratchLength { get; private set; }

    /// <summary>The numbers that the frame must hold before a run.</summary>
    public IEnumerable<(int Index, double Value)> Constants =>
        Frame.Where(entry => entry.Key.IsConstant).Select(entry => (entry.Value.Index, entry.Key.Value));

    protected Dictionary<Node, Location> Frame { get; } = [];

    protected int InstructionCount { get; private set; }

    protected Location Keep(Node node) => Frame.TryGetValue(node, out var location)
        ? location
        : Frame[node] = new Location(Space.Frame, Frame.Count);

    protected Location? InputsOnly(Node node) => node.Op == Op.Input ? Frame[node] : null;

    protected Kernel Compile(List<(Node Value, Location Target)> outputs, Func<Node, Location?> stored,
        int tableStride = 0, int rowStride = 0)
    {
        var instructions = Assembler.Assemble(outputs, stored, value => Keep(computation.Graph.Constant(value)));
        InstructionCount += instructions.Count;
        ScratchLength = Math.Max(ScratchLength, instructions.Count);
        return backend.Compile(new Listing(instructions, tableStride, rowStride));
    }
}
