using Lotka.Numerics;

namespace Lotka.Optimization;

/// <summary>
/// The simplex search, which uses no gradient. Its moves grow gentler with the dimension. A simplex can collapse short
/// of the top, above all against a bound, so the search starts anew from its best point until that gains nothing.
/// </summary>
/// <param name="reach">The length of the first simplex's edges.</param>
/// <param name="leastGain">Log densities that differ by less are equal.</param>
internal sealed class NelderMead(double[] start, Box box, double reach, double leastGain, int mostIterations)
    : LocalOptimiser(start.Length)
{
    // A search that gets this far is following a density that rises for ever.
    private const double Farthest = 1e100;

    // As a share of the first simplex's.
    private const double LeastEdge = 5e-7;

    private readonly int size = start.Length;
    private int iterations;

    public override bool NeedsGradients => false;

    private double Tolerance => leastGain + 1e-14 * Math.Abs(Best.LogDensity);

    private bool IsOnBound => Enumerable.Range(0, size).Any(axis => box.Lower[axis] < box.Upper[axis]
        && Math.Min(Best.Position[axis] - box.Lower[axis], box.Upper[axis] - Best.Position[axis]) < LeastEdge * reach);

    public override IEnumerable<Point> Search()
    {
        yield return Place(Best, start);
        if (!double.IsFinite(Best.LogDensity))
            Status = SearchStatus.BadStart;
        for (int round = 0; Status == SearchStatus.IterationLimit && iterations < mostIterations; round++)
        {
            double before = Best.LogDensity;
            foreach (var point in Collapse(round == 0 ? reach : (round % 2 == 0 ? 0.13 : -0.37) * reach))
                yield return point;

            // A simplex steps over a top that lies nearer to a bound than its edges are long, and falls
            // back on the bound.
            for (double share = 1e-2;
                share > LeastEdge && round > 0 && Best.LogDensity - before <= Tolerance && IsOnBound; share /= 10)
            {
                foreach (var point in Collapse(share * reach))
                    yield return point;
            }
            if (Vectors.Norm(Best.Position) > Farthest)
                Status = SearchStatus.Stalled;
            else if (round > 0 && iterations < mostIterations && Best.LogDensity - before <= Tolerance)
                Status = SearchStatus.Converged;
        }
    }

    private IEnumerable<Point> Collapse(double edge)
    {
        List<Point> simplex =
            [Place(new Point(size), Best.Position), .. Enumerable.Range(0, size).Select(axis => Corner(axis, edge))];
        foreach (var corner in simplex)
            yield return corner;
        while (true)
        {
            simplex = [.. simplex.OrderByDescending(corner => corner.LogDensity)];
            simplex[0].CopyTo(Best);
            if (++iterations >= mostIterations || Best.LogDensity - simplex[^1].LogDensity <= Tolerance)
                yield break;
            foreach (var point in ReplaceWorst(simplex))
                yield return point;
        }
    }

    private IEnumerable<Point> ReplaceWorst(List<Point> simplex)
    {
        double gentleness = 1.0 / Math.Max(2, size), worst = simplex[^1].LogDensity;
        double[] centre = new double[size];
        simplex[..^1].ForEach(corner => Vectors.AddScaled(centre, 1.0 / size, corner.Position));
        var reflected = Between(centre, simplex[^1], -1);
        yield return reflected;
        if (reflected.LogDensity > simplex[^2].LogDensity)
        {
            simplex[^1] = reflected;
            if (reflected.LogDensity <= Best.LogDensity)
                yield break;
            var expanded = Between(centre, reflected, 1 + 2 * gentleness);
            yield return expanded;
            simplex[^1] = expanded.LogDensity > reflected.LogDensity ? expanded : reflected;
            yield break;
        }
        var contracted = Between(centre, reflected.LogDensity > worst ? reflected : simplex[^1], 0.75 - gentleness / 2);
        yield return contracted;
        if (contracted.LogDensity > Math.Max(worst, reflected.LogDensity))
        {
            simplex[^1] = contracted;
            yield break;
        }
        for (int corner = 1; corner <= size; corner++)
            yield return simplex[corner] = Between(Best.Position, simplex[corner], 1 - gentleness);
    }

    // An edge turns round where a bound is in its way.
    private Point Corner(int axis, double edge)
    {
        double[] position = [.. Best.Position];
        edge = Math.CopySign(Math.Min(Math.Abs(edge), (box.Upper[axis] - box.Lower[axis]) / 2), edge);
        position[axis] +=
            position[axis] + edge > box.Upper[axis] || position[axis] + edge < box.Lower[axis] ? -edge : edge;
        return Place(new Point(size), position);
    }

    private Point Between(double[] from, Point to, double share) =>
        Place(new Point(size), [.. from.Zip(to.Position, (a, b) => a + share * (b - a))]);

    private Point Place(Point point, double[] position)
    {
        position.CopyTo(point.Position, 0);
        box.Clamp(point.Position);
        return point;
    }
}
