namespace Lotka.Optimization;

/// <summary>The lowest and highest value of each coordinate, both allowed. An end may be infinite.</summary>
internal sealed record Box(double[] Lower, double[] Upper)
{
    public static Box Unbounded(int dimension) =>
        new([.. Enumerable.Repeat(double.NegativeInfinity, dimension)],
            [.. Enumerable.Repeat(double.PositiveInfinity, dimension)]);

    /// <summary>Moves a position to the nearest one inside.</summary>
    public void Clamp(Span<double> position)
    {
        for (int axis = 0; axis < Lower.Length; axis++)
            position[axis] = Math.Clamp(position[axis], Lower[axis], Upper[axis]);
    }

    /// <summary>Whether a bound stops a coordinate from moving the way of <paramref name="heading"/>.</summary>
    public bool Blocks(double[] position, int axis, double heading) =>
        (heading <= 0 && position[axis] <= Lower[axis]) || (heading >= 0 && position[axis] >= Upper[axis]);

    /// <summary>The same box with one coordinate held at a value.</summary>
    public Box Holding(int axis, double value)
    {
        var held = new Box([.. Lower], [.. Upper]);
        held.Lower[axis] = held.Upper[axis] = value;
        return held;
    }
}
