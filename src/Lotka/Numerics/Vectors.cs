using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lotka.Numerics;

/// <summary>
/// Vector arithmetic. Sums are always taken four at a time, so the bits do not depend on the processor's width.
/// </summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Vector256<double>> xs = MemoryMarshal.Cast<double, Vector256<double>>(x),
            ys = MemoryMarshal.Cast<double, Vector256<double>>(y);
        var sums = Vector256<double>.Zero;
        for (int block = 0; block < xs.Length; block++)
            sums = Vector256.FusedMultiplyAdd(xs[block], ys[block], sums);
        double sum = sums[0] + sums[1] + (sums[2] + sums[3]);
        for (int i = 4 * xs.Length; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>y += a·x, over the length of x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> y, double a, ReadOnlySpan<double> x)
    {
        var xs = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector256<double>>(y);
        var factor = Vector256.Create(a);
        for (int block = 0; block < xs.Length; block++)
            ys[block] = Vector256.FusedMultiplyAdd(factor, xs[block], ys[block]);
        for (int i = 4 * xs.Length; i < x.Length; i++)
            y[i] += a * x[i];
    }

    public static void Scale(Span<double> x, double factor)
    {
        foreach (ref double element in x)
            element *= factor;
    }

    public static void Subtract(Span<double> x, double amount)
    {
        foreach (ref double element in x)
            element -= amount;
    }

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    public static double[] Difference(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double[] difference = x.ToArray();
        AddScaled(difference, -1, y);
        return difference;
    }
}
