using System.Runtime.CompilerServices;

namespace Lotka.Numerics;

/// <summary>
/// The lower-triangular factor L of a covariance L·Lᵀ, and arithmetic that skips the zeros above a diagonal.
/// </summary>
internal static class Cholesky
{
    /// <summary>The factor of a covariance, by Cholesky's method; null unless it is positive definite.</summary>
    public static Matrix? OfCovariance(Matrix covariance)
    {
        var factor = new Matrix(covariance.Size);
        for (int i = 0; i < factor.Size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = covariance[i, j] - Vectors.Dot(factor.Row(i)[..j], factor.Row(j));
                if (i == j && !(rest > 0 && double.IsFinite(rest)))
                    return null;
                factor[i, j] = i == j ? Math.Sqrt(rest) : rest / factor[j, j];
            }
        }
        return factor;
    }

    /// <summary>The factor of the covariance whose inverse is given; null unless that is positive definite.</summary>
    public static Matrix? OfPrecision(Matrix precision)
    {
        // Factoring with rows and columns reversed gives precision = Rᵀ·R with R lower, and L is R⁻¹.
        int last = precision.Size - 1;
        Matrix Reversed(Matrix matrix) => Matrix.Of(last + 1, (row, column) => matrix[last - column, last - row]);
        return OfCovariance(Reversed(precision)) is { } factor ? Reversed(factor).LowerInverse() : null;
    }

    /// <summary>
    /// As <see cref="OfPrecision"/>, after adding enough to the diagonal to make it well positive definite.
    /// </summary>
    public static Matrix OfRidgedPrecision(Matrix precision, double leastRidge = 0.01)
    {
        for (double ridge = leastRidge; ridge < 1e30; ridge *= 4)
        {
            if (OfCovariance(precision.PlusDiagonal(ridge)) is not null
                && OfPrecision(precision.PlusDiagonal(2 * ridge)) is { } factor)
                return factor;
        }
        return Matrix.Identity(precision.Size);
    }

    public static double LowerLogDeterminant(this Matrix lower) => lower.Diagonal().Sum(Math.Log);

    public static Matrix LowerInverse(this Matrix lower)
    {
        var inverse = Matrix.Identity(lower.Size);
        for (int i = 0; i < lower.Size; i++)
        {
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(inverse.Row(i), -lower[i, j], inverse.Row(j)[..(j + 1)]);
            Vectors.Scale(inverse.Row(i), 1 / lower[i, i]);
        }
        return inverse;
    }

    /// <summary>result += L·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddLowerTimes(this Matrix lower, ReadOnlySpan<double> x, Span<double> result)
    {
        for (int row = 0; row < lower.Size; row++)
            result[row] += Vectors.Dot(lower.Row(row)[..(row + 1)], x);
    }

    /// <summary>result = Lᵀ·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void LowerTransposeTimes(this Matrix lower, ReadOnlySpan<double> x, Span<double> result)
    {
        result.Clear();
        for (int row = 0; row < lower.Size; row++)
            Vectors.AddScaled(result, x[row], lower.Row(row)[..(row + 1)]);
    }
}
