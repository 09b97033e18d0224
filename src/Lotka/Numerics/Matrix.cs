namespace Lotka.Numerics;

/// <summary>A small square matrix, stored by rows. For triangular ones, see <see cref="Cholesky"/>.</summary>
internal sealed class Matrix(int size, double[] values)
{
    public Matrix(int size)
        : this(size, new double[size * size])
    {
    }

    public int Size => size;

    public bool IsFinite => Array.TrueForAll(values, double.IsFinite);

    public ref double this[int row, int column] => ref values[row * size + column];

    public static Matrix operator *(Matrix a, Matrix b)
    {
        var product = new Matrix(a.Size);
        for (int row = 0; row < a.Size; row++)
            b.TransposeTimes(a.Row(row), product.Row(row));
        return product;
    }

    public static Matrix operator *(double factor, Matrix a) => new Matrix(a.Size).Plus(factor, a);

    public static Matrix Of(int size, Func<int, int, double> entry)
    {
        var matrix = new Matrix(size);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
                matrix[row, column] = entry(row, column);
        }
        return matrix;
    }

    public static Matrix Identity(int size) => new Matrix(size).PlusDiagonal(1);

    public Span<double> Row(int row) => values.AsSpan(row * size, size);

    public double[] Diagonal() => [.. Enumerable.Range(0, size).Select(i => this[i, i])];

    public Matrix Transposed() => Of(size, (row, column) => this[column, row]);

    /// <summary>These rows, and the same columns.</summary>
    public Matrix Minor(int[] kept)
    {
        var minor = new Matrix(kept.Length);
        for (int row = 0; row < kept.Length; row++)
        {
            Span<double> from = Row(kept[row]), to = minor.Row(row);
            for (int column = 0; column < kept.Length; column++)
                to[column] = from[kept[column]];
        }
        return minor;
    }

    /// <summary>
    /// The largest sets of rows that all lead to one another through entries that are not zero, by Tarjan's method. The
    /// eigenvalues are those of their minors together.
    /// </summary>
    public List<int[]> Blocks()
    {
        List<int[]> blocks = [];
        List<int> open = [];

        // A row's place among the open ones, counted from 1. It is 0 before the row is seen, and out of reach once it
        // is in a block.
        int[] place = new int[size];
        int Visit(int row)
        {
            open.Add(row);
            int lowest = place[row] = open.Count;
            for (int column = 0; column < size; column++)
            {
                if (this[row, column] != 0)
                    lowest = Math.Min(lowest, place[column] == 0 ? Visit(column) : place[column]);
            }
            if (lowest == place[row])
            {
                blocks.Add([.. open[(lowest - 1)..].Order()]);
                open.RemoveRange(lowest - 1, blocks[^1].Length);
                Array.ForEach(blocks[^1], member => place[member] = int.MaxValue);
            }
            return lowest;
        }

        foreach (int row in Enumerable.Range(0, size).Where(row => place[row] == 0))
            Visit(row);
        return blocks;
    }

    /// <summary>This matrix plus <paramref name="factor"/> times another.</summary>
    public Matrix Plus(double factor, Matrix other)
    {
        var sum = new Matrix(size, (double[])values.Clone());
        for (int row = 0; row < size; row++)
            Vectors.AddScaled(sum.Row(row), factor, other.Row(row));
        return sum;
    }

    public Matrix PlusDiagonal(double amount)
    {
        var sum = new Matrix(size, (double[])values.Clone());
        for (int i = 0; i < size; i++)
            sum[i, i] += amount;
        return sum;
    }

    public double[] Times(ReadOnlySpan<double> x)
    {
        double[] result = new double[size];
        for (int row = 0; row < size; row++)
            result[row] = Vectors.Dot(Row(row), x);
        return result;
    }

    /// <summary>
    /// The leading eigenvalue of a matrix with no negative entry off its diagonal, with right and left eigenvectors
    /// that each sum to 1. Repeated squaring finds them whatever the gap to the next eigenvalue.
    /// </summary>
    public (double Value, double[] Right, double[] Left) Perron()
    {
        if (size == 1)
            return (values[0], [1], [1]);
        var power = PlusDiagonal(1.5 * values.Max(Math.Abs) + double.Epsilon).Normalised();
        for (int squaring = 0, settled = 0; squaring < 60 && settled < 2; squaring++)
        {
            // When one eigenvalue is all that is left, the trace of the square is the square of the trace.
            var square = power * power;
            settled += Math.Abs(Math.Pow(power.Diagonal().Sum(), 2) / square.Diagonal().Sum() - 1) < 1e-9 ? 1 : 0;
            power = square.Normalised();
        }
        double[] ones = [.. Enumerable.Repeat(1.0, size)], right = power.Times(ones);
        return (Times(right).Sum(), right, power.Transposed().Times(ones));
    }

    /// <summary>
    /// The leading eigenvalue of a matrix with no negative entry. It is quick when the next one is far below it.
    /// </summary>
    public double SpectralRadius()
    {
        Span<double> x = new double[size], next = new double[size];
        x.Fill(1.0 / size);
        double last = 0;
        for (int iteration = 0; iteration < 10 + size; iteration++)
        {
            TransposeTimes(x, next);
            double growth = size * Statistics.Mean(next);
            if (!(Math.Abs(growth - last) > 1e-10 * growth))
                return growth;
            x.Clear();
            Vectors.AddScaled(x, 1 / (last = growth), next);
        }
        return Perron().Value;
    }

    /// <summary>
    /// Of a positive definite matrix, by the Newton–Schulz iteration, which needs products alone. The Frobenius norm
    /// bounds the largest eigenvalue.
    /// </summary>
    public Matrix SquareRoot()
    {
        double scale = Vectors.Norm(values);
        Matrix root = 1 / scale * this, inverseRoot = Identity(size);
        for (int iteration = 0; iteration < 40; iteration++)
        {
            var correction = (-0.5 * (inverseRoot * root)).PlusDiagonal(1.5);
            (root, inverseRoot) = (root * correction, correction * inverseRoot);
            if (correction.Diagonal().Sum() - size < 1e-3)
                break;
        }
        return Math.Sqrt(scale) * root;
    }

    private void TransposeTimes(ReadOnlySpan<double> x, Span<double> result)
    {
        result.Clear();
        for (int row = 0; row < size; row++)
        {
            if (x[row] != 0)
                Vectors.AddScaled(result, x[row], Row(row));
        }
    }

    private Matrix Normalised()
    {
        double total = values.Sum();
        return new Matrix(size, Array.ConvertAll(values, value => value / total));
    }
}
