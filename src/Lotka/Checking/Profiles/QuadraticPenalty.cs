using Lotka.Likelihood;

namespace Lotka.Checking;

/// <summary>
/// A penalty that pulls an R0 toward a value. The R0 stops a little short of it, but nothing else with that R0 is
/// higher, so the point lies exactly on the profile. R0 has no adjoint, and its slopes are found by differences.
/// </summary>
/// <param name="logR0">Of each of some draws.</param>
internal sealed class QuadraticPenalty(Posterior joint, Func<double[][], double[]> logR0)
{
    private const double Slack = 0.02, DrawStep = 1e-4, PositionStep = 1e-6;

    // The unknowns, and those knots that the R0 depends on: its season's, and a few before.
    private int[]? axes;

    /// <param name="miss">How far log R0 is from where it is pulled.</param>
    public static double Penalty(double miss) => 0.5 * miss * miss / (Slack * Slack);

    public double LogR0(double[] position) => logR0(Draws([position]))[0];

    public void Pull(Point point, double asked)
    {
        if (!double.IsFinite(point.LogDensity))
            return;
        int[] all = [.. Enumerable.Range(0, joint.Dimension)], moved = axes ?? all;
        double[][] draws = Draws(Nudged(point.Position, all, PositionStep));
        double[] values = logR0(Nudged(draws[0], moved, DrawStep));
        double miss = values[0] - asked;
        point.LogDensity = double.IsFinite(values.Sum()) ? point.LogDensity - Penalty(miss) : double.NegativeInfinity;

        // The chain rule: a closed-loop knot depends on all that came before it.
        foreach (var (index, element) in moved.Index())
        {
            double pull = -miss / (Slack * Slack) * (values[index + 1] - values[0]) / DrawStep;
            foreach (int axis in all)
                point.Gradient[axis] += pull * (draws[axis + 1][element] - draws[0][element]) / PositionStep;
        }
        axes ??= [.. all[joint.Layout.Scalars].Union(all.Where(axis =>
            !(Math.Abs(values[axis + 1] - values[0]) < 1e-8 * DrawStep)))];
    }

    private static double[][] Nudged(double[] origin, int[] axes, double step) => [origin, .. axes.Select(axis =>
    {
        double[] nudged = [.. origin];
        nudged[axis] += step;
        return nudged;
    })];

    private double[][] Draws(double[][] positions) =>
        Array.ConvertAll(joint.Solve(positions, withMeans: false), solution => solution.Draw);
}
