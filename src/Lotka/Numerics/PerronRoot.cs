namespace Lotka.Numerics;

/// <summary>
/// Leading eigenvalues of large matrices with no negative entry, by inverse iteration. For any x above zero the
/// eigenvalue lies between the least and the greatest of (A·x)ᵢ/xᵢ (Collatz and Wielandt), so each result is bracketed
/// before it is taken.
/// </summary>
internal static class PerronRoot
{
    /// <summary>Up to this size, <see cref="Matrix.Perron"/> is as quick.</summary>
    public const int Small = 24;

    private const int MostSteps = 40;
    private const double Tolerance = 1e-13, MinorTolerance = 1e-10, Margin = 1e-6;

    public static double Of(Matrix a) => a.Size <= Small
        ? a.Perron().Value
        : a.Blocks().Max(block => block.Length <= Small ? a.Minor(block).Perron().Value : Noda(a.Minor(block)));

    /// <summary>
    /// The root with each row and column left out in turn. One factoring serves them all, where it converges.
    /// </summary>
    public static double[] OfMinors(Matrix a, Workers workers)
    {
        var (system, shift) = (new LuDecomposition(a.Size), Of(a) * (1 + Margin));
        system.Factor(shift, a);
        return workers.Map(a.Size, absent => Without(absent, a.Size, system, shift)
            ?? Of(a.Minor([.. Enumerable.Range(0, a.Size).Where(row => row != absent)])));
    }

    // Each step shifts by the upper bound so far, which converges quadratically.
    private static double Noda(Matrix a)
    {
        var system = new LuDecomposition(a.Size);
        double[] x = [.. Enumerable.Repeat(1.0, a.Size)];
        for (int step = 0; step < MostSteps && Ratios(a.Times(x), x) is var (low, high); step++)
        {
            if (high - low <= Tolerance * high)
                return (low + high) / 2;
            system.Factor(high * (1 + Tolerance), a);
            system.Solve(x);
            Vectors.Scale(x, 1 / x.Max());
        }
        return a.Perron().Value;
    }

    // A source at the absent row, of just the size that keeps that row at zero, turns the whole system into the
    // minor's.
    private static double? Without(int absent, int size, LuDecomposition system, double shift)
    {
        double[] source = new double[size], x = [.. Enumerable.Repeat(1.0, size)];
        (source[absent], x[absent]) = (1, 0);
        system.Solve(source);
        for (int step = 0; step < MostSteps; step++)
        {
            double[] next = [.. x];
            system.Solve(next);
            Vectors.AddScaled(next, -next[absent] / source[absent], source);
            next[absent] = 0;
            if (Ratios(x, next, absent) is not var (low, high))
                break;
            if (high - low <= MinorTolerance * (shift - high))
                return shift - (low + high) / 2;
            Vectors.Scale(x = next, low);
        }
        return null;
    }

    // Null unless every divisor is above zero.
    private static (double Low, double High)? Ratios(double[] above, double[] below, int skipped = -1)
    {
        var (low, high) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int row = 0; row < above.Length; row++)
        {
            if (row == skipped)
                continue;
            if (!(below[row] > 0))
                return null;
            (low, high) = (Math.Min(low, above[row] / below[row]), Math.Max(high, above[row] / below[row]));
        }
        return (low, high);
    }
}
