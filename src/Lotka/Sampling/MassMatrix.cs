using Lotka.Numerics;

namespace Lotka.Sampling;

/// <summary>Estimates the linear change of variables that makes a posterior most nearly a standard normal.</summary>
internal static class MassMatrix
{
    /// <summary>
    /// The geometric mean of the draws' covariance C and the inverse of their gradients' covariance G (Seyboldt and
    /// others' Fisher metric). For a normal posterior it is exact from few draws. Both are shrunk toward the identity.
    /// </summary>
    /// <param name="dense">How many of the first coordinates are taken together; the rest are taken singly.</param>
    /// <returns>The covariance factor of the first coordinates, and the scale of each of the others.</returns>
    public static (Matrix Factor, double[] Scales) Of(IReadOnlyList<double[]> positions,
        IReadOnlyList<double[]> gradients, int dense)
    {
        Matrix Factor(int first, int size) =>
            MeanFactor(Covariance(positions, first, size), Covariance(gradients, first, size));
        return (Factor(0, dense),
            [.. Enumerable.Range(dense, positions[0].Length - dense).Select(index => Factor(index, 1)[0, 0])]);
    }

    /// <summary>Whether a change of variables stretches or shrinks no coordinate by more than a factor.</summary>
    public static bool IsWithin(Matrix change, double factor) =>
        Enumerable.Range(0, change.Size)
            .All(row => Vectors.Norm(change.Row(row)) < factor && change[row, row] > 1 / factor);

    private static Matrix MeanFactor(Matrix ofPositions, Matrix ofGradients)
    {
        if (Cholesky.OfCovariance(ofGradients) is not { } root)
            return Matrix.Identity(ofPositions.Size);

        // With G = K·Kᵀ, the mean is K⁻ᵀ·√(Kᵀ·C·K)·K⁻¹.
        var inverse = root.LowerInverse();
        var mean = inverse.Transposed() * (root.Transposed() * ofPositions * root).SquareRoot() * inverse;
        return Cholesky.OfCovariance(mean) ?? Matrix.Identity(mean.Size);
    }

    private static Matrix Covariance(IReadOnlyList<double[]> rows, int first, int size)
    {
        double[][] centred = [.. Enumerable.Range(first, size).Select(index => Statistics.Column(rows, index))];
        foreach (double[] column in centred)
            Vectors.Subtract(column, Statistics.Mean(column));

        // The identity counts for as many draws as there are dimensions.
        var covariance = new Matrix(size);
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
                covariance[i, j] = covariance[j, i] =
                    (Vectors.Dot(centred[i], centred[j]) + (i == j ? size : 0)) / (rows.Count + size);
        }
        return covariance;
    }
}
