namespace Lotka.Numerics;

/// <summary>
/// Solves (shift − J)·x = b for many b, by elimination with row exchanges. It reuses its memory, and skips zeros.
/// </summary>
internal sealed class LuDecomposition(int size)
{
    private readonly double[][] rows = [.. Enumerable.Range(0, size).Select(_ => new double[size])];
    private readonly int[] pivots = new int[size];

    /// <summary>For A·x = b. Once factored, threads may share it.</summary>
    public static LuDecomposition Of(Matrix a)
    {
        var system = new LuDecomposition(a.Size);
        system.Factor(0, -1 * a);
        return system;
    }

    public void Factor(double shift, Matrix jacobian)
    {
        for (int row = 0; row < size; row++)
        {
            jacobian.Row(row).CopyTo(rows[row]);
            Vectors.Scale(rows[row], -1);
            rows[row][row] += shift;
        }
        for (int column = 0; column < size; column++)
            Eliminate(column);
    }

    /// <summary>Turns b into x.</summary>
    public void Solve(Span<double> b)
    {
        for (int row = 0; row < size; row++)
        {
            (b[row], b[pivots[row]]) = (b[pivots[row]], b[row]);
            b[row] -= Vectors.Dot(rows[row].AsSpan(..row), b);
        }
        for (int row = size - 1; row >= 0; row--)
            b[row] = (b[row] - Vectors.Dot(rows[row].AsSpan(row + 1), b[(row + 1)..])) / rows[row][row];
    }

    private void Eliminate(int column)
    {
        int pivot = column;
        for (int row = column + 1; row < size; row++)
            pivot = Math.Abs(rows[row][column]) > Math.Abs(rows[pivot][column]) ? row : pivot;
        (pivots[column], rows[column], rows[pivot]) = (pivot, rows[pivot], rows[column]);
        for (int row = column + 1; row < size; row++)
        {
            double multiple = rows[row][column] /= rows[column][column];
            if (multiple != 0)
                Vectors.AddScaled(rows[row].AsSpan(column + 1), -multiple, rows[column].AsSpan(column + 1));
        }
    }
}
