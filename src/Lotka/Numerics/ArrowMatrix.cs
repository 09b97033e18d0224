using System.Runtime.CompilerServices;

namespace Lotka.Numerics;

/// <summary>
/// A lower-triangular matrix, or the lower half of a symmetric one, that is zero but for its first columns, the border,
/// and a band below the diagonal. Parameters and a series of latents have a precision of this shape. With the band
/// fixed, all its arithmetic is linear in its size.
/// </summary>
internal sealed class ArrowMatrix
{
    private readonly int stride;

    public ArrowMatrix(int size, int border, int band)
    {
        (Size, Border) = (size, Math.Min(border, size));
        Band = Math.Clamp(size - Border - 1, 0, band);
        stride = Border + Band + 1;
        Values = WideMatrix.Padded(size * stride);
    }

    public int Size { get; }

    public int Border { get; }

    public int Band { get; }

    /// <summary>Whether the band leaves nothing out.</summary>
    public bool IsFull => Border + Band + 1 >= Size;

    /// <summary>Each row's entries in the border, then those in the band, and last its diagonal one.</summary>
    public double[] Values { get; }

    /// <summary>An entry of the border, the band or the diagonal.</summary>
    public ref double this[int row, int column] =>
        ref Values[row * stride + (column < Border && column < row ? column : stride - 1 - row + column)];

    /// <param name="entry">Is asked for those of the border, the band and the diagonal.</param>
    public static ArrowMatrix Of(int size, int border, int band, Func<int, int, double> entry)
    {
        var matrix = new ArrowMatrix(size, border, band);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < Math.Min(row, matrix.Border); column++)
                matrix[row, column] = entry(row, column);
            for (int column = matrix.BandStart(row); column <= row; column++)
                matrix[row, column] = entry(row, column);
        }
        return matrix;
    }

    public static ArrowMatrix Identity(int size, int border, int band) =>
        Of(size, border, band, (row, column) => row == column ? 1 : 0);

    /// <summary>Any entry on or below the diagonal.</summary>
    public double At(int row, int column) => column < Border || row - column <= Band ? this[row, column] : 0;

    public double[] Diagonal() => [.. Enumerable.Range(0, Size).Select(row => this[row, row])];

    /// <summary>
    /// The lower-triangular R with Rᵀ·R equal to this symmetric matrix; null unless that is positive definite.
    /// Cholesky's method goes from the last row up, so R has the same shape.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ArrowMatrix? Root()
    {
        var root = new ArrowMatrix(Size, Border, Band);
        Values.CopyTo(root.Values, 0);
        for (int row = Size - 1; row >= 0; row--)
        {
            double pivot = root[row, row] = Math.Sqrt(root[row, row]);
            if (!(pivot > 0 && double.IsFinite(pivot)))
                return null;
            Vectors.Scale(root.InBorder(row), 1 / pivot);
            Vectors.Scale(root.InBand(row), 1 / pivot);
            root.AddSquare(-1, root, row);
        }
        return root;
    }

    /// <summary>Adds <paramref name="factor"/>·Rᵀ·R to this symmetric matrix, whose band is at least R's.</summary>
    public void AddSquare(double factor, ArrowMatrix root)
    {
        for (int row = 0; row < Size; row++)
        {
            double scaled = factor * root[row, row];
            AddSquare(factor, root, row);
            Vectors.AddScaled(InBorder(row), scaled, root.InBorder(row));
            Vectors.AddScaled(InBand(row)[^root.InBand(row).Length..], scaled, root.InBand(row));
            this[row, row] += scaled * root[row, row];
        }
    }

    /// <summary>This matrix times the inverse of another with the same border, within a band.</summary>
    public ArrowMatrix Over(ArrowMatrix other, int band)
    {
        var ratio = new ArrowMatrix(Size, Border, band);
        double[] work = new double[Size];
        for (int column = 0; column < Border; column++)
        {
            Array.Clear(work);
            work[column] = 1;
            other.Solve(work);
            Multiply(work);
            for (int row = column; row < Size; row++)
                ratio[row, column] = work[row];
        }
        for (int row = Border; row < Size; row++)
        {
            for (int column = row; column >= ratio.BandStart(row); column--)
            {
                double rest = At(row, column);
                for (int between = column + 1; between <= row; between++)
                    rest -= ratio[row, between] * other.At(between, column);
                ratio[row, column] = rest / other[column, column];
            }
        }
        return ratio;
    }

    /// <summary>x becomes R·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(Span<double> x)
    {
        for (int row = Size - 1; row >= 0; row--)
            x[row] = OnDiagonal(row) * x[row] + Before(row, x);
    }

    /// <summary>x becomes Rᵀ·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MultiplyTransposed(Span<double> x)
    {
        for (int row = 0; row < Size; row++)
        {
            AddRow(x, x[row], row);
            x[row] *= OnDiagonal(row);
        }
    }

    /// <summary>x becomes R⁻¹·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> x)
    {
        for (int row = 0; row < Size; row++)
            x[row] = (x[row] - Before(row, x)) * (1 / OnDiagonal(row));
    }

    /// <summary>x becomes R⁻ᵀ·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SolveTransposed(Span<double> x)
    {
        for (int row = Size - 1; row >= 0; row--)
            AddRow(x, -(x[row] *= 1 / OnDiagonal(row)), row);
    }

    /// <summary>Sets the entries below the diagonal to those of x·yᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetOuter(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Array.Clear(Values);
        for (int row = 0; row < Size; row++)
        {
            Vectors.AddScaled(InBorder(row), x[row], y[..Math.Min(row, Border)]);
            Vectors.AddScaled(InBand(row), x[row], y[BandStart(row)..row]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BandStart(int row) => Math.Min(row, Math.Max(Border, row - Band));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double OnDiagonal(int row) => Values[(row + 1) * stride - 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> InBorder(int row) => Values.AsSpan(row * stride, Math.Min(row, Border));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> InBand(int row) =>
        Values.AsSpan((row + 1) * stride - 1 - row + BandStart(row), row - BandStart(row));

    // A row times x, without the diagonal's term.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Before(int row, ReadOnlySpan<double> x) =>
        Vectors.Dot(InBorder(row), x) + Vectors.Dot(InBand(row), x[BandStart(row)..]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(Span<double> x, double factor, int row)
    {
        Vectors.AddScaled(x, factor, InBorder(row));
        Vectors.AddScaled(x[BandStart(row)..], factor, InBand(row));
    }

    // Adds factor·r·rᵀ, where r is a row of the root without its diagonal entry.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSquare(double factor, ArrowMatrix root, int row)
    {
        ReadOnlySpan<double> border = root.InBorder(row), band = root.InBand(row);
        for (int index = 0; index < border.Length; index++)
        {
            Vectors.AddScaled(InBorder(index), factor * border[index], border[..index]);
            this[index, index] += factor * border[index] * border[index];
        }
        for (int index = 0, other = root.BandStart(row); index < band.Length; index++, other++)
        {
            Vectors.AddScaled(InBorder(other), factor * band[index], border);
            Vectors.AddScaled(Values.AsSpan((other + 1) * stride - 1 - index), factor * band[index],
                band[..(index + 1)]);
        }
    }
}
