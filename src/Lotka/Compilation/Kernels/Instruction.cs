namespace Lotka.Compilation.Kernels;

/// <summary>Where a kernel keeps a value.</summary>
internal enum Space
{
    /// <summary>The result of an earlier instruction, by its index.</summary>
    Register,

    /// <summary>
    /// One value a lane, at the same address in every iteration. Constants are here too: as literals, the JIT
    /// would lift them out of the loop into registers that the step needs.
    /// </summary>
    Frame,

    /// <summary>One value a lane, in the iteration's own row.</summary>
    Row,

    /// <summary>One value for all lanes, in the iteration's own row of data.</summary>
    Table,
}

internal sealed record Location(Space Space, int Index);

/// <summary>One operation on every lane. Only <see cref="Op.Store"/> has a <paramref name="Target"/>.</summary>
internal sealed record Instruction(Op Op, Location[] Operands, Location? Target = null);

/// <summary>
/// A loop body. After each iteration the table and the rows move on by their strides, which are negative in
/// a backward pass.
/// </summary>
internal sealed record Listing(IReadOnlyList<Instruction> Instructions, int TableStride, int RowStride);

/// <summary>
/// Runs a <see cref="Listing"/> <paramref name="count"/> times, at least once. Scratch holds a value a lane for
/// each instruction.
/// </summary>
internal unsafe delegate void Kernel(double* frame, double* table, double* row, double* scratch, int count);
