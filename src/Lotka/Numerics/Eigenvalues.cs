using System.Numerics;
using System.Runtime.CompilerServices;

namespace Lotka.Numerics;

/// <summary>
/// The eigenvalues of a real matrix, by Francis' QR steps. MathNet always finds the eigenvectors too, which for a
/// thousand compartments is most of an analysis' time.
/// </summary>
internal static class Eigenvalues
{
    private const int MostSteps = 300;

    /// <summary>In no order; null when the steps do not converge.</summary>
    public static List<Complex>? Of(Matrix matrix)
    {
        List<Complex> values = [];
        return matrix.Blocks().TrueForAll(block => TryAdd(Balanced(matrix.Minor(block)), values)) ? values : null;
    }

    private static bool TryAdd(Matrix h, List<Complex> values)
    {
        // What rounding leaves of a zero. Like groups repeat an eigenvalue many times, and no step brings it lower.
        double tiny = 2.3e-16 * h.Size * Enumerable.Range(0, h.Size).Max(row => Vectors.Norm(h.Row(row)));
        double[] work = new double[h.Size];

        // To Hessenberg's form, which has nothing below the first subdiagonal.
        for (int column = 0; column < h.Size - 2; column++)
            ClearBelow(h, column, h.Size - column - 1, (0, h.Size - 1), work, tiny);

        for (int last = h.Size - 1, steps = 0; last >= 0; steps++)
        {
            int first = last;
            while (first > 0 && Math.Abs(h[first, first - 1]) > tiny)
                first--;
            if (last - first < 2)
            {
                values.AddRange(first == last ? [h[last, last]] : OfPair(h, first));
                (last, steps) = (first - 1, 0);
            }
            else if (steps > MostSteps)
                return false;
            else
                Step(h, first, last, isStuck: steps % 10 == 9, work);
        }
        return true;
    }

    // The shifts are the eigenvalues of the last two rows, or when those make no headway, of an arbitrary pair.
    private static void Step(Matrix h, int first, int last, bool isStuck, double[] work)
    {
        double size = Math.Abs(h[last, last - 1]) + Math.Abs(h[last - 1, last - 2]), top = h[first, first];
        var (a, d, cross) = isStuck
            ? (h[last, last] + 0.75 * size - top, h[last, last] + 0.75 * size - top, -0.4375 * size * size)
            : (h[last - 1, last - 1] - top, h[last, last] - top, h[last, last - 1] * h[last - 1, last]);
        double[] start =
        [
            (a * d - cross) / h[first + 1, first] + h[first, first + 1],
            h[first + 1, first + 1] - top - a - d,
            h[first + 2, first + 1],
        ];
        Reflect(h, start, first, first, (first, last), work);
        for (int column = first; column < last - 1; column++)
            ClearBelow(h, column, Math.Min(3, last - column), (first, last), work, 0);
    }

    private static void ClearBelow(Matrix h, int column, int length, (int, int) window, double[] work, double tiny)
    {
        double[] below = new double[length];
        for (int row = 0; row < length; row++)
            below[row] = h[column + 1 + row, column];
        if (Vectors.Norm(below) > tiny)
            Reflect(h, below, column + 1, column, window, work);
        for (int row = 1; row < length; row++)
            h[column + 1 + row, column] = 0;
    }

    // Householder's reflection of v onto its first axis, from both sides. The rows from `at` are zero before `from`.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Reflect(Matrix h, double[] v, int at, int from, (int First, int Last) window, double[] work)
    {
        Vectors.Scale(v, 1 / Vectors.Norm(v));
        v[0] += Math.CopySign(1, v[0]);
        double factor = -1 / Math.Abs(v[0]);
        var sum = work.AsSpan(from..(window.Last + 1));
        sum.Clear();
        for (int row = 0; row < v.Length; row++)
            Vectors.AddScaled(sum, v[row], h.Row(at + row).Slice(from, sum.Length));
        for (int row = 0; row < v.Length; row++)
            Vectors.AddScaled(h.Row(at + row)[from..], factor * v[row], sum);
        for (int row = window.First; row <= Math.Min(at + v.Length, window.Last); row++)
        {
            var part = h.Row(row).Slice(at, v.Length);
            if (v is not [var x, var y, var z])
            {
                Vectors.AddScaled(part, factor * Vectors.Dot(v, part), v);
                continue;
            }

            // Nearly every reflection is of three.
            double along = factor * (x * part[0] + y * part[1] + z * part[2]);
            (part[0], part[1], part[2]) = (part[0] + along * x, part[1] + along * y, part[2] + along * z);
        }
    }

    private static Complex[] OfPair(Matrix h, int at)
    {
        double d = h[at + 1, at + 1], half = (h[at, at] - d) / 2, cross = h[at, at + 1] * h[at + 1, at];
        double square = half * half + cross, root = Math.Sqrt(Math.Abs(square)), far = half + Math.CopySign(root, half);
        return square < 0 ? [new(d + half, root), new(d + half, -root)] : [d + far, far == 0 ? d : d - cross / far];
    }

    // Osborne's scaling keeps the eigenvalues, and their accuracy when the rows have very different units.
    private static Matrix Balanced(Matrix a)
    {
        for (int turn = 0; turn < 4 * a.Size; turn++)
        {
            var (i, inRow, inColumn) = (turn % a.Size, 0.0, 0.0);
            for (int j = 0; j < a.Size; j++)
                (inRow, inColumn) = (inRow + Math.Abs(a[i, j]), inColumn + Math.Abs(a[j, i]));
            double factor = double.IsNormal(inRow / inColumn) ? Math.ScaleB(1, Math.ILogB(inRow / inColumn) / 2) : 1;
            Vectors.Scale(a.Row(i), 1 / factor);
            for (int j = 0; j < a.Size; j++)
                a[j, i] *= factor;
        }
        return a;
    }
}
