namespace Lotka.Numerics;

/// <summary>
/// Coordinates z in which position = centre + L·z, with L lower triangular. When L is smaller than the centre, it moves
/// the last elements and the first ones are held fixed.
/// </summary>
internal sealed record Affine(double[] Centre, Matrix Factor)
{
    private int Held => Centre.Length - Factor.Size;

    public static Affine Identity(int dimension) => new(new double[dimension], Matrix.Identity(dimension));

    public double[] Position(ReadOnlySpan<double> z)
    {
        double[] position = [.. Centre];
        Factor.AddLowerTimes(z, position.AsSpan(Held));
        return position;
    }

    /// <summary>Lets a job that works in these coordinates ask about a density in the original ones.</summary>
    public IEnumerable<Point> Run(IEnumerable<Point> job)
    {
        var outer = new Point(Centre.Length);
        foreach (var inner in job)
        {
            Centre.AsSpan().CopyTo(outer.Position);
            Factor.AddLowerTimes(inner.Position, outer.Position.AsSpan(Held));
            yield return outer;
            inner.LogDensity = outer.LogDensity;
            Factor.LowerTransposeTimes(outer.Gradient.AsSpan(Held), inner.Gradient);
        }
    }
}
