namespace Lotka.Compilation;

/// <summary>Linear algebra on nodes. Zeros fold away, so the cost follows a matrix's structure.</summary>
internal static class NodeMatrix
{
    public static Node[][] Of(int rows, int columns, Func<int, int, Node> entry) =>
        [.. Enumerable.Range(0, rows)
            .Select(row => Enumerable.Range(0, columns).Select(column => entry(row, column)).ToArray())];

    public static Node Dot(IReadOnlyList<Node> x, IEnumerable<Node> y) => x[0].Graph.Sum(x.Zip(y, (a, b) => a * b));

    public static Node[][] Times(Node[][] a, Node[][] b) =>
        Of(a.Length, b[0].Length, (row, column) => Dot(a[row], b.Select(line => line[column])));

    public static Node Total(Node[][] matrix) => matrix[0][0].Graph.Sum(matrix.SelectMany(row => row));

    /// <summary>The square of a matrix, scaled by its total so that repeated squaring cannot overflow.</summary>
    public static Node[][] ScaledSquare(Node[][] matrix)
    {
        var scale = 1 / Total(matrix);
        var scaled = Of(matrix.Length, matrix.Length, (row, column) => scale * matrix[row][column]);
        return Times(scaled, scaled);
    }

    /// <summary>
    /// The spectral radius of a matrix with no negative entry, by Gelfand's formula: the limit of ‖Aⁿ‖^(1/n).
    /// </summary>
    public static Node SpectralRadius(Node[][] matrix)
    {
        if (matrix.Length == 1)
            return matrix[0][0];
        var log = matrix[0][0].Graph.Zero;
        for (int squaring = 0; squaring < 30; squaring++, matrix = ScaledSquare(matrix))
            log += Math.ScaleB(1, -squaring) * Total(matrix).Log();
        return log.Exp();
    }

    /// <summary>A⁻¹·B, with no pivoting: A must be an M-matrix, as a matrix of exit rates is.</summary>
    public static Node[][] Solve(Node[][] a, Node[][] b)
    {
        Node[][] rows = [.. a.Zip(b, (left, right) => left.Concat(right).ToArray())];
        for (int pivot = 0; pivot < rows.Length; pivot++)
        {
            var scale = 1 / rows[pivot][pivot];
            rows[pivot] = Array.ConvertAll(rows[pivot], entry => scale * entry);
            for (int row = 0; row < rows.Length; row++)
            {
                var factor = rows[row][pivot];
                if (row != pivot && !factor.IsZero)
                    rows[row] = [.. rows[row].Zip(rows[pivot], (entry, above) => entry - factor * above)];
            }
        }
        return Array.ConvertAll(rows, row => row[a.Length..]);
    }
}
