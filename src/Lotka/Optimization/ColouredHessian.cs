using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// Minus the Hessian in the last coordinates of a position, by differences of gradients. Coordinates more than two
/// bands apart move no element of the gradient in common, so they are nudged together (Curtis, Powell and Reid 1974),
/// and the number of gradients does not grow with the size.
/// </summary>
/// <param name="steps">The nudge of each of those coordinates.</param>
internal sealed class ColouredHessian(double[] position, double[] steps, int border, int band)
{
    public ArrowMatrix Precision { get; } = new(steps.Length, border, band);

    /// <summary>At the position, in all the coordinates.</summary>
    public double[] Gradient { get; private set; } = [];

    /// <summary>
    /// The largest entry on the band's outer two diagonals, relative to the main one; zero if nothing lies beyond.
    /// </summary>
    public double EdgeOfBand => Precision.IsFull ? 0 : Enumerable.Range(0, 2).Max(inward =>
        Enumerable.Range(Precision.Border, Precision.Size - Precision.Border - Precision.Band).Max(column =>
            column + Math.Max(0, Precision.Band - inward) is var row
                ? Math.Abs(Precision[row, column]) / Math.Sqrt(Precision[row, row] * Precision[column, column])
                : 0));

    /// <summary>A job for a <see cref="LanePool"/>.</summary>
    public IEnumerable<Point> Measure()
    {
        var point = new Point(position.Length);
        position.CopyTo(point.Position, 0);
        yield return point;
        Gradient = [.. point.Gradient];
        int size = steps.Length, held = position.Length - size, colours = 2 * Precision.Band + 1;
        for (int first = 0; first < Math.Min(size, Precision.Border + colours); first++)
        {
            int gap = first < Precision.Border ? size : colours;
            position.CopyTo(point.Position, 0);
            for (int column = first; column < size; column += gap)
                point.Position[held + column] += steps[column];
            yield return point;
            for (int column = first; column < size; column += gap)
                Take(column, Gradient.AsSpan(held), point.Gradient.AsSpan(held));
        }
    }

    // An entry that both its row's nudge and its column's show is the mean of the two.
    private void Take(int column, ReadOnlySpan<double> before, ReadOnlySpan<double> after)
    {
        bool inBorder = column < Precision.Border;
        int last = inBorder ? steps.Length - 1 : Math.Min(steps.Length - 1, column + Precision.Band);
        for (int row = inBorder ? 0 : Math.Max(Precision.Border, column - Precision.Band); row <= last; row++)
        {
            double share = row == column || (inBorder && row >= Precision.Border) ? 1 : 0.5;
            Precision[Math.Max(row, column), Math.Min(row, column)] +=
                share * (before[row] - after[row]) / steps[column];
        }
    }
}
