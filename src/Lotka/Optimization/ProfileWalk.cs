namespace Lotka.Optimization;

/// <summary>The highest log likelihood while one quantity is held.</summary>
/// <param name="Asked">The value that the quantity was steered to.</param>
/// <param name="Value">The value that it took, which a soft constraint leaves a little short of that.</param>
internal sealed record ProfilePoint(double Asked, double Value, double Height, double[] Position);

/// <summary>
/// One side of a profile likelihood: its points from the top outward, and where it passes the cut-off.
/// </summary>
/// <param name="End">Null when it never does.</param>
/// <param name="Blocked">Whether it could not be followed as far as its limit.</param>
internal sealed record ProfileWalk(IReadOnlyList<ProfilePoint> Points, double? End, bool Blocked)
{
    // The walk is paced by z = √(2·fall), which is straight for a normal likelihood.
    private const double Pace = 0.6, Overshoot = 0.3, FirstStep = 0.02, LongestStep = 1, Tolerance = 0.003;
    private const int MostSteps = 60, MostFailures = 4, MostRefinements = 8;

    /// <param name="move">The point at a value, searched for from a nearby one; null when it cannot be found.</param>
    /// <param name="top">The height of the maximum.</param>
    /// <param name="cutOff">The fall of the log likelihood that ends the interval.</param>
    public static ProfileWalk Of(Func<double, ProfilePoint, ProfilePoint?> move, ProfilePoint start, double limit,
        double top, double cutOff)
    {
        double Excess(ProfilePoint point) => Math.Sqrt(2 * Math.Max(0, top - point.Height)) - Math.Sqrt(2 * cutOff);
        List<ProfilePoint> points = [start];
        double step = FirstStep;
        for (int steps = 0, failures = 0; steps < MostSteps && failures < MostFailures; steps++)
        {
            var here = points[^1];
            if (here.Asked == limit || Excess(here) > Overshoot)
                break;
            var next = move(Math.Clamp(limit, here.Asked - step, here.Asked + step), here);
            double rise = next is null ? 4 * Pace : Math.Abs(Excess(next) - Excess(here));
            if (next is null)
                failures++;
            else if (rise < 3 * Pace || step < 1e-4)
                points.Add(next);
            step = Math.Min(LongestStep, step * Math.Min(4, Pace / rise));
        }

        // A profile that dips below the cut-off and comes back has not ended there.
        int inside = points.FindLastIndex(point => Excess(point) <= 0);
        return inside + 1 < points.Count
            ? new(points, Crossing(move, Excess, points, inside), Blocked: false)
            : new(points, null, Blocked: points[^1].Asked != limit);
    }

    // False position on z. Each new point joins the list in its place.
    private static double Crossing(Func<double, ProfilePoint, ProfilePoint?> move, Func<ProfilePoint, double> excess,
        List<ProfilePoint> points, int inside)
    {
        for (int refinement = 0; ; refinement++)
        {
            var (near, far) = (points[inside], points[inside + 1]);
            double share = excess(near) / (excess(near) - excess(far));
            if (Math.Min(-excess(near), excess(far)) < Tolerance || refinement == MostRefinements
                || move(double.Lerp(near.Asked, far.Asked, share), share < 0.5 ? near : far) is not { } between)
                return double.Lerp(near.Value, far.Value, share);
            points.Insert(inside + 1, between);
            inside += excess(between) <= 0 ? 1 : 0;
        }
    }
}
