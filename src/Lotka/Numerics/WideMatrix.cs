using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lotka.Numerics;

/// <summary>
/// A matrix with long rows, for products that are taken at every gradient. It is padded with zeros, and multiplied
/// four rows by four columns at a time; the vectors that it meets must be <see cref="Padded"/> too.
/// </summary>
internal sealed class WideMatrix(int rows, int columns)
{
    private readonly int stride = Round(columns);
    private readonly double[] values = new double[Round(rows) * Round(columns)];

    public static double[] Padded(int length) => new double[Round(length)];

    public Span<double> Row(int row) => values.AsSpan(row * stride, columns);

    /// <summary>result = A·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Times(ReadOnlySpan<double> x, Span<double> result)
    {
        var xs = MemoryMarshal.Cast<double, Vector256<double>>(x[..stride]);
        for (int row = 0; row < rows; row += 4)
        {
            ref var block = ref Block(row);
            Vector256<double> a = default, b = default, c = default, d = default;
            for (int i = 0; i < xs.Length; i++, block = ref Unsafe.Add(ref block, 1))
            {
                a = Vector256.FusedMultiplyAdd(block, xs[i], a);
                b = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, xs.Length), xs[i], b);
                c = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, 2 * xs.Length), xs[i], c);
                d = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, 3 * xs.Length), xs[i], d);
            }
            (result[row], result[row + 1], result[row + 2], result[row + 3]) = (Sum(a), Sum(b), Sum(c), Sum(d));
        }
    }

    /// <summary>result = Aᵀ·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TransposeTimes(ReadOnlySpan<double> x, Span<double> result)
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(result[..stride]);
        sums.Clear();
        for (int row = 0; row < rows; row += 4)
        {
            ref var block = ref Block(row);
            Vector256<double> a = Vector256.Create(x[row]), b = Vector256.Create(x[row + 1]),
                c = Vector256.Create(x[row + 2]), d = Vector256.Create(x[row + 3]);
            for (int i = 0; i < sums.Length; i++, block = ref Unsafe.Add(ref block, 1))
            {
                var sum = Vector256.FusedMultiplyAdd(block, a, sums[i]);
                sum = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, sums.Length), b, sum);
                sum = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, 2 * sums.Length), c, sum);
                sums[i] = Vector256.FusedMultiplyAdd(Unsafe.Add(ref block, 3 * sums.Length), d, sum);
            }
        }
    }

    private static int Round(int length) => (length + 3) / 4 * 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(Vector256<double> x) => x[0] + x[1] + (x[2] + x[3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Vector256<double> Block(int row) => ref Unsafe.As<double, Vector256<double>>(
        ref MemoryMarshal.GetReference(values.AsSpan(row * stride, 4 * stride)));
}
