using System.Runtime.InteropServices;

namespace Lotka.Compilation;

/// <summary>The memory in which one thread runs a <see cref="SwarmCode"/>.</summary>
internal sealed unsafe class Swarm
{
    private const int CacheLine = 64, SpareRows = 3;

    private readonly SwarmCode code;

    // The rows, the spare ones, the frame and the scratch, from the first cache line of a pinned array.
    private readonly double[] memory;
    private readonly int firstRow, frame, scratch;

    public Swarm(SwarmCode code)
    {
        this.code = code;
        int rows = (code.Rows + SpareRows) * code.Size;
        memory = GC.AllocateArray<double>(
            CacheLine + rows + (code.FrameLength + code.ScratchLength) * code.Lanes, pinned: true);
        firstRow = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1)) / sizeof(double);
        (frame, scratch) = (firstRow + rows, firstRow + rows + code.FrameLength * code.Lanes);
        foreach (var (index, value) in code.Constants)
            Share(index, value);
    }

    public SwarmCode Code => code;

    /// <summary>Three rows that hold nothing from one call to the next.</summary>
    public Span<double> Spare => memory.AsSpan(firstRow + code.Rows * code.Size, SpareRows * code.Size);

    /// <summary>Each member's value in a row.</summary>
    public Span<double> this[int row] => memory.AsSpan(firstRow + row * code.Size, code.Size);

    /// <summary>Takes the parameters, and gives every member its first values.</summary>
    public void Begin(ReadOnlySpan<double> parameters)
    {
        for (int index = 0; index < code.ParameterCount; index++)
            Share(index, parameters[index]);
        Run(code.Start);
    }

    /// <summary>One iteration of a stage, with a value for each of its columns.</summary>
    public void Run(int stage, ReadOnlySpan<double> data)
    {
        int[] columns = code.Columns[stage];
        for (int column = 0; column < columns.Length; column++)
            Share(columns[column], data[column]);
        Run(code.Stages[stage]);
    }

    /// <summary>Makes each member a copy of its parent.</summary>
    public void Replace(ReadOnlySpan<int> parents)
    {
        var before = Spare;
        for (int variable = 0; variable < code.VariableCount; variable++)
        {
            var values = this[variable];
            values.CopyTo(before);
            for (int member = 0; member < values.Length; member++)
                values[member] = before[parents[member]];
        }
    }

    private void Share(int index, double value) => memory.AsSpan(frame + index * code.Lanes, code.Lanes).Fill(value);

    private void Run(SwarmKernels kernels)
    {
        fixed (double* first = memory)
        {
            kernels.Shared(first + frame, null, null, first + scratch, 1);
            kernels.Each(first + frame, null, first + firstRow, first + scratch, code.Size / code.Lanes);
        }
    }
}
