using System.Runtime.CompilerServices;

namespace Lotka.Numerics;

/// <summary>A lower-triangular matrix L, most often the factor of a covariance L·Lᵀ.</summary>
internal sealed class Triangle(Matrix entries)
{
    public int Size => entries.Size;

    public double LogDeterminant => entries.Diagonal().Sum(Math.Log);

    public Matrix Entries => entries;

    public static Triangle operator *(Triangle a, Triangle b) => new(a.Entries * b.Entries);

    public static Triangle Identity(int size) => new(Matrix.Identity(size));

    /// <summary>The factor of a covariance, by Cholesky's method; null unless it is positive definite.</summary>
    public static Triangle? OfCovariance(Matrix covariance)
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
        return new Triangle(factor);
    }

    /// <summary>The factor of the covariance whose inverse is given; null unless that is positive definite.</summary>
    public static Triangle? OfPrecision(Matrix precision)
    {
        // Factoring with rows and columns reversed gives precision = Rᵀ·R with R lower, and L is R⁻¹.
        int last = precision.Size - 1;
        Matrix Reversed(Matrix matrix) => Matrix.Of(last + 1, (row, column) => matrix[last - column, last - row]);
        return OfCovariance(Reversed(precision)) is { } factor ? new Triangle(Reversed(factor.Entries)).Inverse() : null;
    }

    /// <summary>As <see cref="OfPrecision"/>, after adding enough to the diagonal to make it well positive definite.</summary>
    public static Triangle OfRidgedPrecision(Matrix precision, double leastRidge = 0.01)
    {
        for (double ridge = leastRidge; ridge < 1e30; ridge *= 4)
        {
            if (OfCovariance(precision.PlusDiagonal(ridge)) is not null && OfPrecision(precision.PlusDiagonal(2 * ridge)) is { } factor)
                return factor;
        }
        return Identity(precision.Size);
    }

    public Triangle Inverse()
    {
        var inverse = Matrix.Identity(Size);
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(inverse.Row(i), -entries[i, j], inverse.Row(j)[..(j + 1)]);
            Vectors.Scale(inverse.Row(i), 1 / entries[i, i]);
        }
        return new Triangle(inverse);
    }

    /// <summary>result += L·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTimes(ReadOnlySpan<double> x, Span<double> result)
    {
        for (int row = 0; row < Size; row++)
            result[row] += Vectors.Dot(entries.Row(row)[..(row + 1)], x);
    }

    /// <summary>result = Lᵀ·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TransposeTimes(ReadOnlySpan<double> x, Span<double> result)
    {
        result.Clear();
        for (int row = 0; row < Size; row++)
            Vectors.AddScaled(result, x[row], entries.Row(row)[..(row + 1)]);
    }

    public double[] Times(ReadOnlySpan<double> x) => entries.Times(x);
}
