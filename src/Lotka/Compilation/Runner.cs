using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Lotka.Compilation;

/// <summary>
/// The memory in which one thread runs an <see cref="Executable"/> on a schedule. Lanes never affect each other.
/// </summary>
internal sealed unsafe class Runner
{
    private const int CacheLine = 64, UsualKeptBytes = 12 << 20;

    private readonly Executable executable;
    private readonly Schedule.Call[] calls;
    private readonly StageMemory[] stages;
    private readonly TapePlan tape;
    private readonly int lanes;

    // Pinned arrays, held so that the pointers into them stay good.
    private readonly List<double[]> blocks = [];
    private readonly double* frame, scratch, saved;

    // Where each element of the run's vector, and its derivative, lies in lane 0.
    private readonly nint[] inputs, derivatives;

    /// <param name="keptBytes">The most tape to keep whole. It changes the speed, and no result.</param>
    public Runner(Executable executable, Schedule schedule, long keptBytes = UsualKeptBytes)
    {
        tape = new TapePlan(executable, schedule, keptBytes);
        (this.executable, lanes, calls) = (executable, executable.Lanes, [.. schedule.Calls]);
        frame = Allocate(executable.FrameLength * lanes);
        foreach (var (index, value) in executable.Constants)
            new Span<double>(frame + index * lanes, lanes).Fill(value);
        saved = Allocate(tape.Blocks.Length * executable.VariableCount * lanes);
        scratch = Allocate(executable.ScratchLength * lanes);
        stages = new StageMemory[executable.Stages.Count];
        List<nint> inputs = [], derivatives = [];
        for (int parameter = 0; parameter < executable.ParameterCount; parameter++)
        {
            inputs.Add((nint)(frame + parameter * lanes));
            derivatives.Add((nint)(frame + (executable.ParameterCount + parameter) * lanes));
        }
        for (int index = 0; index < stages.Length; index++)
        {
            var kernels = executable.Stages[index];
            var table = schedule.Tables[index];
            var stage = stages[index] = new StageMemory(kernels, Allocate(table.Count),
                Allocate(tape.Rows[index] * kernels.RowLength * lanes), kernels.RowLength * lanes);
            table.CopyTo(new Span<double>(stage.Table, table.Count));
            for (int iteration = 0; kernels.StreamAt is { } at && iteration < tape.Rows[index]; iteration++)
            {
                inputs.Add((nint)(stage.Row(iteration) + at * lanes));
                derivatives.Add((nint)(stage.Row(iteration) + (at + 1) * lanes));
            }
        }
        (this.inputs, this.derivatives) = ([.. inputs], [.. derivatives]);
    }

    private Span<double> Variables =>
        new(frame + 2 * executable.ParameterCount * lanes, executable.VariableCount * lanes);

    /// <summary>Gives one lane its parameters, followed by at least as many elements as the schedule streams.</summary>
    public void Load(int lane, ReadOnlySpan<double> vector)
    {
        for (int index = 0; index < inputs.Length; index++)
            ((double*)inputs[index])[lane] = vector[index];
    }

    public void Forward()
    {
        executable.Prologue(frame, null, null, scratch, 1);
        for (int block = 0; block + 1 < tape.Blocks.Length; block++)
        {
            Variables.CopyTo(Saved(block));
            Forward(block);
        }
        Variables.CopyTo(Saved(tape.Blocks.Length - 1));
        GC.KeepAlive(this);
    }

    /// <summary>A forward run that stops before each pass of a stage, which must not pass twice in a row.</summary>
    /// <param name="before">Given the iteration. It may read variables, and write what is yet to be streamed.</param>
    public void Forward(Stage pausing, Action<int> before)
    {
        executable.Prologue(frame, null, null, scratch, 1);
        foreach (var (call, (index, first, count)) in calls.Index())
        {
            if (index == pausing.Index)
                before(first);
            var stage = stages[index];
            stage.Kernels.Forward(frame, stage.Data(first), stage.Row(tape.FirstRows[call]), scratch, count);
        }
        GC.KeepAlive(this);
    }

    /// <summary>Changes one element of a lane's vector.</summary>
    public void Write(int lane, int index, double value) => ((double*)inputs[index])[lane] = value;

    /// <summary>Finds the objective's derivatives, after <see cref="Forward()"/>.</summary>
    public void Backward()
    {
        for (int last = tape.Blocks.Length - 2, block = last; block >= 0; block--)
        {
            if (block < last)
            {
                Saved(block).CopyTo(Variables);
                Forward(block);
            }
            Backward(block);
        }
        Saved(tape.Blocks.Length - 1).CopyTo(Variables);
        executable.Epilogue!(frame, null, null, scratch, 1);
        GC.KeepAlive(this);
    }

    public void ReadGradient(int lane, Span<double> gradient)
    {
        for (int index = 0; index < derivatives.Length; index++)
            gradient[index] = ((double*)derivatives[index])[lane];
    }

    /// <summary>A variable's last value.</summary>
    public double Read(int lane, Node variable) => frame[executable.FrameIndex(variable) * lanes + lane];

    /// <summary>An output's value at each of the first iterations.</summary>
    public void Read(int lane, Output output, Span<double> values)
    {
        var stage = stages[output.Stage];
        for (int iteration = 0; iteration < values.Length; iteration++)
            values[iteration] = stage.Row(iteration)[output.Column * lanes + lane];
    }

    /// <summary>An output's value at every iteration.</summary>
    public double[] Read(int lane, Output output)
    {
        double[] values = new double[tape.Rows[output.Stage]];
        Read(lane, output, values);
        return values;
    }

    private Span<double> Saved(int block) => new(saved + block * Variables.Length, Variables.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(int block)
    {
        for (int call = tape.Blocks[block]; call < tape.Blocks[block + 1]; call++)
        {
            var (index, first, count) = calls[call];
            var stage = stages[index];
            stage.Kernels.Forward(frame, stage.Data(first), stage.Row(tape.FirstRows[call]), scratch, count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(int block)
    {
        for (int call = tape.Blocks[block + 1] - 1; call >= tape.Blocks[block]; call--)
        {
            var (index, first, count) = calls[call];
            var stage = stages[index];
            stage.Kernels.Backward!(frame, stage.Data(first + count - 1),
                stage.Row(tape.FirstRows[call] + count - 1), scratch, count);
        }
    }

    private double* Allocate(int length)
    {
        blocks.Add(GC.AllocateArray<double>(length + CacheLine / sizeof(double), pinned: true));
        nuint start = (nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(blocks[^1]));
        return (double*)((start + CacheLine - 1) & ~(nuint)(CacheLine - 1));
    }

    private sealed class StageMemory(StageKernels kernels, double* table, double* rows, int rowStride)
    {
        public StageKernels Kernels { get; } = kernels;

        public double* Table { get; } = table;

        public double* Data(int iteration) => Table + (nint)iteration * Kernels.Columns;

        public double* Row(int iteration) => rows + (nint)iteration * rowStride;
    }
}
