using System.Reflection.Emit;

namespace Lotka.Compilation.Kernels;

/// <summary>Generates vector code for a listing, one lane to a vector element.</summary>
internal sealed unsafe class Emitter
{
    // The JIT stops optimising a method with too much IL or too many locals, so a long listing is split into parts.
    private const int MostInstructions = 700;
    private const short Frame = 0, Table = 1, Row = 2, Scratch = 3, Count = 4;

    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly VectorMethods vectors;
    private readonly Dictionary<int, LocalBuilder> registers = [];

    private Emitter(VectorMethods vectors)
    {
        var pointer = typeof(double*);
        method = new DynamicMethod("Kernel", null, [pointer, pointer, pointer, pointer, typeof(int)], typeof(Emitter).Module) { InitLocals = false };
        il = method.GetILGenerator();
        this.vectors = vectors;
    }

    public static Kernel Compile(Listing listing, VectorMethods vectors)
    {
        int count = listing.Instructions.Count;
        if (count <= MostInstructions)
            return new Emitter(vectors).Loop(listing, 0, count);

        int partCount = (count + MostInstructions - 1) / MostInstructions;
        Kernel[] parts = [.. Enumerable.Range(0, partCount).Select(part => new Emitter(vectors).Loop(listing, part * count / partCount, (part + 1) * count / partCount))];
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
        HashSet<int> readLater =
        [
            .. listing.Instructions.Skip(end).SelectMany(instruction => instruction.Operands)
                .Where(operand => operand.Space == Space.Register).Select(operand => operand.Index),
        ];
        var top = il.DefineLabel();
        il.MarkLabel(top);
        for (int index = first; index < end; index++)
        {
            var instruction = listing.Instructions[index];
            if (instruction.Target is { } target)
            {
                Store(target, instruction.Operands[0]);
                continue;
            }
            Compute(instruction);
            il.Emit(OpCodes.Stloc, registers[index] = il.DeclareLocal(vectors.Vector));
            if (readLater.Contains(index))
                Store(new Location(Space.Register, index), new Location(Space.Register, index));
        }
        Advance(Table, listing.TableStride * sizeof(double));
        Advance(Row, listing.RowStride * vectors.Lanes * sizeof(double));
        Advance(Count, -1);
        il.Emit(OpCodes.Ldarg, Count);
        il.Emit(OpCodes.Brtrue, top);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Kernel>();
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
        if (location.Space == Space.Constant)
        {
            il.Emit(OpCodes.Ldc_R8, location.Value);
        }
        else
        {
            Address(location);
            il.Emit(OpCodes.Ldobj, location.Space == Space.Table ? typeof(double) : vectors.Vector);
        }
        if (location.Space is Space.Constant or Space.Table)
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
        il.Emit(OpCodes.Ldarg, location.Space switch { Space.Frame => Frame, Space.Table => Table, Space.Row => Row, _ => Scratch });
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
