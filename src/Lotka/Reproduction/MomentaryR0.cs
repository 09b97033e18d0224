using Lotka.Analysis;
using Lotka.Compilation;
using Lotka.Compilation.Kernels;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Solvers;

namespace Lotka.Reproduction;

/// <summary>One draw's R0 through one season.</summary>
/// <param name="Start">The <see cref="InfectionFreePath"/> when the season starts.</param>
internal sealed record SeasonCourse(double Mean, double Peak, double[] Start);

/// <summary>Follows R0 as it is at each moment, for its mean and peak in each season.</summary>
internal static class MomentaryR0
{
    /// <summary>
    /// The course of each season, for each draw. The seasons' steps follow on from the series' start.
    /// </summary>
    public static Func<double[][], SeasonCourse[][]> Compile(Problem problem,
        IReadOnlyList<Step[]> seasons, Workers workers)
    {
        var driven = new DrivenModel(problem);
        var (computation, path) = (driven.Computation, new InfectionFreePath(problem.Model));
        Node[] free = Array.ConvertAll(path.Part(driven.AtStart.InfectionFree()), computation.Variable);
        Node now = computation.Variable(driven.Curve.First.Exp()), peak = computation.Variable(driven.Graph.Zero),
            area = computation.Variable(driven.Graph.Zero);
        driven.Curve.TakeKnots(knot => knot);

        var steps = computation.Stage();
        var (length, formulas) = driven.During(steps);
        Node[] moved = RungeKutta.Step(free, length, x => path.Slopes(formulas, x));
        var next = new Linearisation(formulas, path.Whole(driven.Graph, moved)).R0();
        steps.Set([.. free, now, peak, area], [.. moved, next, next.Max(peak), area + length / 2 * (now + next)]);

        var boundaries = computation.Stage();
        Output[] outputs = Array.ConvertAll([area, peak, .. free], boundaries.Output);
        boundaries.Set([peak, area], [now, driven.Graph.Zero]);

        var schedule = new Schedule(computation);
        schedule.Add(boundaries);
        foreach (var season in seasons)
        {
            Array.ForEach(season, step => driven.Curve.Schedule(schedule, steps, step, []));
            schedule.Add(boundaries);
        }
        double[] days = [.. seasons.Select(season => season.Sum(step => step.Length))];
        var batches = new Batches(new Executable(computation, null, Backends.Fastest), schedule, workers);
        return draws => batches.Map(draws, (runner, lane, _) =>
        {
            double[][] values = Array.ConvertAll(outputs, output => runner.Read(lane, output));
            var courses = new SeasonCourse[days.Length];
            for (int season = 0; season < courses.Length; season++)
                courses[season] = new SeasonCourse(values[0][season + 1] / days[season], values[1][season + 1],
                    Statistics.Column(values, season)[2..]);
            return courses;
        });
    }
}
