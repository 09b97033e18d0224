using System.Reflection.Emit;
using System.Runtime.Intrinsics.X86;

namespace Lotka.Compilation.Kernels;

/// <summary>Generates vector code for a listing, one lane to a vector element.</summary>
internal sealed unsafe class Emitter
{
    // The JIT stops optimising a method with too much IL or too many locals, so a long listing is split into parts.
    private const int MostInstructions = 700;
    private const int CacheLine = 64, RowsAhead = 8;
    private const short Frame = 0, Table = 1, Row = 2, Scratch = 3, Count = 4;

    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly VectorMethods vectors;
    private readonly Dictionary<int, LocalBuilder> registers = [];
    private readonly HashSet<int> prefetched = [];

    // For each instruction, those yet to be emitted that read its result.
    private readonly Queue<int>[] reads;

    private Emitter(VectorMethods vectors, Queue<int>[] reads)
    {
        var pointer = typeof(double*);
        method = new DynamicMethod("Kernel", null, [pointer, pointer, pointer, pointer, typeof(int)],
            typeof(Emitter).Module)
        { InitLocals = false };
        il = method.GetILGenerator();
        (this.vectors, this.reads) = (vectors, reads);
    }

    public static Kernel Compile(Listing listing, VectorMethods vectors)
    {
        int count = listing.Instructions.Count;
        Queue<int>[] reads = [.. listing.Instructions.Select(_ => new Queue<int>())];
        for (int index = 0; index < count; index++)
        {
            foreach (var operand in listing.Instructions[index]
                .Operands.Where(operand => operand.Space == Space.Register))
                reads[operand.Index].Enqueue(index);
        }
        if (count <= MostInstructions)
            return new Emitter(vectors, reads).Loop(listing, 0, count);

        int partCount = (count + MostInstructions - 1) / MostInstructions;
        Kernel[] parts = [.. Enumerable.Range(0, partCount).Select(part =>
            new Emitter(vectors, reads).Loop(listing, part * count / partCount, (part + 1) * count / partCount))];
        int tableStride = listing.TableStride, rowStride = listing.RowStride * vectors.Lanes;
        return (frame, table, row, scratch, iterations) =>
        {
            for (; iterations > 0; iterations--, table += tableStride, row += rowStride)
            {
                foreach (var part in parts)
                    part(frame, table, row, scratch, 1);
            }
        };
    }

    private Kernel Loop(Listing listing, int first, int end)
    {
        var top = il.DefineLabel();
        il.MarkLabel(top);
        for (int index = first; index < end; index++)
        {
            var instruction = listing.Instructions[index];
            if (instruction.Target is { } target)
            {
                Store(target, instruction.Operands[0]);
            }
            else
            {
                Compute(instruction);
                il.Emit(OpCodes.Stloc, registers[index] = il.DeclareLocal(vectors.Vector));
            }
            Release(instruction);
            Prefetch(instruction, listing.RowStride);
            SpillDownTo(index + 1 == end ? 0 : vectors.Registers);
        }
        Advance(Table, listing.TableStride * sizeof(double));
        Advance(Row, listing.RowStride * vectors.Lanes * sizeof(double));
        Advance(Count, -1);
        il.Emit(OpCodes.Ldarg, Count);
        il.Emit(OpCodes.Brtrue, top);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Kernel>();
    }

    // A long series' tape does not fit in the cache, and the processor's own prefetching stops at every page.
    private void Prefetch(Instruction done, int rowStride)
    {
        foreach (var location in done.Operands.Append(done.Target).Where(location => location?.Space == Space.Row))
        {
            if (!Sse.IsSupported || !prefetched.Add(location!.Index * vectors.Lanes * sizeof(double) / CacheLine))
                continue;
            Address(location with { Index = location.Index + RowsAhead * rowStride });
            il.Emit(OpCodes.Call, typeof(Sse).GetMethod(nameof(Sse.Prefetch0))!);
        }
    }

    private void Release(Instruction done)
    {
        foreach (var operand in done.Operands.Where(operand => operand.Space == Space.Register))
        {
            reads[operand.Index].Dequeue();
            if (reads[operand.Index].Count == 0)
                registers.Remove(operand.Index);
        }
    }

    // The value that is needed last goes to scratch (Belady's rule). The JIT's own spills would be to an
    // unaligned stack.
    private void SpillDownTo(int count)
    {
        while (registers.Count > count)
        {
            var value = new Location(Space.Register, registers.Keys.MaxBy(index => reads[index].Peek()));
            Store(value, value);
            registers.Remove(value.Index);
        }
    }

    private void Compute(Instruction instruction)
    {
        for (int index = 0; index < instruction.Operands.Length; index++)
        {
            Load(instruction.Operands[index]);
            if (instruction.Op == Op.IfLess && index == 1)
                il.Emit(OpCodes.Call, vectors.Function("LessThan"));
        }
        if (instruction.Op == Op.Copy)
            return;
        if (instruction.Op is Op.ToExponent or Op.FromExponent)
            il.Emit(OpCodes.Ldc_I4, Ops.MantissaBits);
        il.Emit(OpCodes.Call, instruction.Op switch
        {
            Op.Add => vectors.Operator("op_Addition"),
            Op.Subtract => vectors.Operator("op_Subtraction"),
            Op.Multiply => vectors.Operator("op_Multiply"),
            Op.Divide => vectors.Operator("op_Division"),
            Op.And => vectors.Operator("op_BitwiseAnd"),
            Op.Or => vectors.Operator("op_BitwiseOr"),
            Op.ToExponent => vectors.Shift("op_LeftShift"),
            Op.FromExponent => vectors.Shift("op_UnsignedRightShift"),
            Op.Sqrt => vectors.Function("Sqrt"),
            Op.IfLess => vectors.Function("ConditionalSelect"),
            Op.MultiplyAdd => vectors.MultiplyAdd,
            _ => throw new InvalidOperationException($"{instruction.Op} is not a kernel operation."),
        });
    }

    // Memory is read again at each use: the read becomes part of the instruction and takes no register.
    private void Load(Location location)
    {
        if (location.Space == Space.Register && registers.TryGetValue(location.Index, out var register))
        {
            il.Emit(OpCodes.Ldloc, register);
            return;
        }
        Address(location);
        il.Emit(OpCodes.Ldobj, location.Space == Space.Table ? typeof(double) : vectors.Vector);
        if (location.Space == Space.Table)
            il.Emit(OpCodes.Call, vectors.Broadcast);
    }

    private void Store(Location target, Location value)
    {
        Address(target);
        Load(value);
        il.Emit(OpCodes.Stobj, vectors.Vector);
    }

    private void Address(Location location)
    {
        il.Emit(OpCodes.Ldarg,
            location.Space switch { Space.Frame => Frame, Space.Table => Table, Space.Row => Row, _ => Scratch });
        il.Emit(OpCodes.Ldc_I4, location.Index * sizeof(double) * (location.Space == Space.Table ? 1 : vectors.Lanes));
        il.Emit(OpCodes.Add);
    }

    private void Advance(short argument, int amount)
    {
        il.Emit(OpCodes.Ldarg, argument);
        il.Emit(OpCodes.Ldc_I4, amount);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Starg, argument);
    }
}
