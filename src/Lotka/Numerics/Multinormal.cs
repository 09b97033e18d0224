namespace Lotka.Numerics;

/// <summary>
/// A normal distribution with precision Rᵀ·R, and the coordinates z that whiten it: position = centre + R⁻¹·z. When R
/// is smaller than the centre, it moves the last elements and the first ones are held fixed.
/// </summary>
internal sealed record Multinormal(double[] Centre, ArrowMatrix Root)
{
    public int Held => Centre.Length - Root.Size;

    /// <summary>The log of the volume that a unit cube of z stands for.</summary>
    public double LogVolume => -Root.Diagonal().Sum(Math.Log);

    public double[] Position(ReadOnlySpan<double> z)
    {
        double[] position = new double[Centre.Length];
        Place(z, position);
        return position;
    }

    public void Place(ReadOnlySpan<double> z, Span<double> position)
    {
        position[..Held].Clear();
        z.CopyTo(position[Held..]);
        Root.Solve(position[Held..]);
        Vectors.AddScaled(position, 1, Centre);
    }

    /// <summary>The inverse of <see cref="Position"/>.</summary>
    public double[] Whitened(double[] position)
    {
        double[] z = Vectors.Difference(position.AsSpan(Held), Centre.AsSpan(Held));
        Root.Multiply(z);
        return z;
    }

    /// <summary>Lets a job that works in these coordinates ask about a density in the original ones.</summary>
    public IEnumerable<Point> Run(IEnumerable<Point> job)
    {
        var outer = new Point(Centre.Length);
        foreach (var inner in job)
        {
            Place(inner.Position, outer.Position);
            yield return outer;
            (inner.LogDensity, inner.LogJacobian) = (outer.LogDensity, outer.LogJacobian);
            outer.Gradient.AsSpan(Held).CopyTo(inner.Gradient);
            Root.SolveTransposed(inner.Gradient);
        }
    }
}
