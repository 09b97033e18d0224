using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Lotka.Compilation.Kernels;

/// <summary>Runs a listing with no code generation, eight lanes to an instruction.</summary>
internal sealed unsafe class Interpreter(Listing listing)
{
    private const int Lanes = 8;

    private readonly Step[] steps = [.. listing.Instructions.Select(StepOf)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double* frame, double* table, double* row, double* scratch, int count)
    {
        int columns = Math.Abs(listing.TableStride);
        double* data = stackalloc double[columns * Lanes];
        for (; count > 0; count--, table += listing.TableStride, row += listing.RowStride * Lanes)
        {
            for (int column = 0; column < columns; column++)
                new Span<double>(data + column * Lanes, Lanes).Fill(table[column]);
            Iterate([(nint)scratch, (nint)frame, (nint)row, (nint)data]);
        }
    }

    private static Step StepOf(Instruction instruction, int index)
    {
        static Address Of(Location location) => new((int)location.Space, location.Index * Lanes);
        Address[] x = Array.ConvertAll(instruction.Operands, Of);
        return new Step(instruction.Op, Of(instruction.Target ?? new Location(Space.Register, index)), x[0],
            x[1 % x.Length], x[2 % x.Length], x[^1]);
    }

    // The bases are in the order of Space.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Iterate(ReadOnlySpan<nint> bases)
    {
        foreach (ref readonly var step in steps.AsSpan())
        {
            double* result = step.Result.In(bases), a = step.A.In(bases), b = step.B.In(bases), c = step.C.In(bases),
                d = step.D.In(bases);
            switch (step.Op)
            {
                case Op.Add:
                    (Vector512.Load(a) + Vector512.Load(b)).Store(result);
                    break;
                case Op.Multiply:
                    (Vector512.Load(a) * Vector512.Load(b)).Store(result);
                    break;
                case Op.MultiplyAdd:
                    Vector512.FusedMultiplyAdd(Vector512.Load(a), Vector512.Load(b), Vector512.Load(c)).Store(result);
                    break;
                case Op.Store:
                    Vector512.Load(a).Store(result);
                    break;
                default:
                    for (int lane = 0; lane < Lanes; lane++)
                        result[lane] = step.Op.Apply(a[lane], b[lane], c[lane], d[lane]);
                    break;
            }
        }
    }

    private readonly record struct Address(int Base, int Offset)
    {
        public double* In(ReadOnlySpan<nint> bases) => (double*)bases[Base] + Offset;
    }

    private readonly record struct Step(Op Op, Address Result, Address A, Address B, Address C, Address D);
}
