using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Optimization;

namespace Lotka.Checking;

/// <summary>Finds the points of one side of a profile, each from the last. One thread owns an instance.</summary>
internal sealed class ProfilePath
{
    // A bound that holds a nuisance parameter back by this much, per unit of its coordinate, makes the likelihood
    // fall by itself.
    private const double MostPressure = 0.5;

    // A prior's tail starts at this many standard deviations; and a plateau falls by less than this over one unit.
    private const double Tail = 2.5, Level = 1e-3;

    private readonly MarginalObjective objective;
    private readonly ProfileSubject subject;
    private readonly List<(double[] S, double[] Y)> history = [];
    private Posterior joint;
    private LaplaceMarginal marginal;
    private QuadraticPenalty? penalty;
    private int halvings;

    public ProfilePath(MarginalObjective objective, ProfileSubject subject, double[] start)
    {
        (this.objective, this.subject, joint) = (objective, subject, objective.Joint());
        marginal = objective.Marginal(joint, start);
    }

    private QuadraticPenalty R0Penalty => penalty ??= new QuadraticPenalty(joint, subject.LogR0!(joint.Grid));

    /// <summary>The maximum that a start leads to, with nothing held.</summary>
    public ProfilePoint? Top(double[] start)
    {
        if (Climb(start, objective.Box, null, history) is not var (top, _))
            return null;
        double value = subject.Axis is { } axis ? top.At[axis] : R0Penalty.LogR0(top.At);
        return double.IsFinite(value) ? new(value, value, top.LogDensity, top.At) : null;
    }

    /// <summary>
    /// The highest point at a value; null when it cannot be found, or the search's own bounds would decide it.
    /// </summary>
    public ProfilePoint? Move(double asked, ProfilePoint from)
    {
        var box = subject.Axis is { } axis ? objective.Box.Holding(axis, asked) : objective.Box;
        Action<Point>? pull = subject.Axis is null ? point => R0Penalty.Pull(point, asked) : null;
        var best = Climb(from.Position, box, pull, history);
        if (best is { } first && Returned(first.Top, pull) is { } inward && Climb(inward, box, pull, []) is { } second
            && second.Top.LogDensity > first.Top.LogDensity)
            best = second;
        if (best is not (var top, < MostPressure))
            return null;
        double value = pull is null ? asked : R0Penalty.LogR0(top.At);
        return new(asked, value, top.LogDensity + QuadraticPenalty.Penalty(value - asked), top.At);
    }

    // Far into a prior's tail, a coordinate may be stranded on a plateau that rises too gently for the climber.
    // Null if none is.
    private double[]? Returned(Optimum top, Action<Point>? pull)
    {
        double[] returned = [.. top.At];
        foreach (var (axis, unknown) in objective.Problem.Unknowns.Index().Where(entry => entry.Index != subject.Axis))
        {
            double[] probe = [.. top.At];
            double inward = unknown.Mean - probe[axis];
            probe[axis] += Math.Sign(inward);
            if (Math.Abs(inward) > Tail * unknown.Spread && marginal.At(probe, pull) > top.LogDensity - Level)
                returned[axis] = unknown.Mean - Math.Sign(inward) * unknown.Spread;
        }
        return returned.SequenceEqual(top.At) ? null : returned;
    }

    // Rates far from the fit's may need a shorter step. The solver's error would otherwise pass for a fall
    // of the likelihood.
    private (Optimum Top, double Pressure)? Climb(double[] start, Box box, Action<Point>? pull,
        List<(double[] S, double[] Y)> steps)
    {
        while (true)
        {
            var climber = MarginalObjective.Climber(start, box, steps);
            var top = marginal.Climb(climber, pull);
            if (joint.StepError(top.At) <= 2 * ModeSearch.StepTolerance)
            {
                var end = climber.Best;
                var pressed = end.Gradient.Where((slope, axis) =>
                    box.Lower[axis] < box.Upper[axis] && box.Blocks(end.Position, axis, slope));
                return top.Converged ? (top, Vectors.Norm([.. pressed])) : null;
            }
            if (halvings == MarginalObjective.MostHalvings)
                return null;
            (joint, penalty) = (objective.Joint(++halvings), null);
            marginal = objective.Marginal(joint, start);
        }
    }
}
