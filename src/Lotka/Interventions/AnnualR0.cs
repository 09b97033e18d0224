using Lotka.Analysis;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Reproduction;

namespace Lotka.Interventions;

/// <summary>
/// The annual R0 of one year under a plan whose interventions are kept up: see <see cref="Intervention.KeptUp"/>.
/// </summary>
internal sealed class AnnualR0
{
    // The work grows with the cube of the compartments and delay slots on the path to transmission.
    public const int MostFollowed = 48;

    private readonly CoverageProblem controlled;
    private readonly Workers workers;
    private readonly Step[] steps;
    private readonly Lazy<Func<double[][], SeasonCourse[][]>> momentary;
    private readonly Lazy<PeriodicR0> periodic;
    private readonly double generationTime, compartments, slots;
    private readonly bool isLevel;
    private readonly int[][] successors;

    /// <param name="plans">The strongest plans that will be asked for.</param>
    /// <param name="isLevel">Whether nothing but the interventions changes through the year.</param>
    public AnnualR0(CoverageProblem controlled, Period year, IReadOnlyList<double[]> plans,
        bool isLevel, Workers workers)
    {
        (this.controlled, this.workers, this.isLevel) = (controlled, workers, isLevel);
        Period[][] days = [.. controlled.All.Select(intervention => intervention.KeptUp(year))];
        successors = [.. controlled.All.Select((earlier, index) => Enumerable.Range(0, days.Length)
            .Where(later => controlled.All[later].Follows(earlier)
                && days[later].Any(a => days[index].Any(b => a.Start <= b.End && b.Start <= a.End))).ToArray())];
        var problem = controlled.Acting(days);
        var (cutter, linear) = (new StepCutter(controlled, days, [.. plans.Select(WithoutSuperseded)]),
            Linearisation.Of(controlled.Usual));
        var before = cutter.Of(new Period(controlled.Calendar.Origin, year.Start.AddDays(-1)));

        // A delay's memory of a repeating year needs steps of one length.
        steps = linear.Delays.Length > 0 ? cutter.Even(year) : cutter.Of(year);
        (compartments, slots) = (linear.States.Length, linear.Delays.Sum(delay => delay.Days.Value / steps[0].Length));
        momentary = new(() => MomentaryR0.Compile(problem, [before, steps], workers));
        periodic = new(() => new PeriodicR0(problem, controlled.Baseline.Grid, steps[0].Length));
        generationTime = NextGeneration.Of(linear).GenerationTime;
    }

    /// <summary>Whether an R0 that is NaN is so for the model's size.</summary>
    public bool IsTooLarge => compartments + slots > MostFollowed;

    /// <summary>
    /// The comparison's first year, or a later one if the mosquitoes would have had no time to settle.
    /// </summary>
    public static Period YearOf(Calendar calendar, int settlingDays)
    {
        var start = calendar.Beginning;
        while (calendar.Day(start) < settlingDays)
            start = start.AddYears(1);
        return Period.Of(PeriodKind.Year, start);
    }

    /// <summary>R0 for each pair of a draw's index and a plan. NaN where it is not found.</summary>
    public double[] Of(IReadOnlyList<(int Draw, double[] Plan)> cases)
    {
        if (compartments > MostFollowed)
            return [.. cases.Select(_ => double.NaN)];
        double[][] vectors = [.. cases.Select(item =>
            controlled.Vector(controlled.Baseline.Draws[item.Draw], WithoutSuperseded(item.Plan)))];
        var courses = Array.ConvertAll(momentary.Value(vectors), seasons => seasons[1]);

        // Where nothing changes through the year, R0 is that of any moment.
        bool Varies(double[] plan) =>
            !isLevel || plan.Where((coverage, index) => coverage > 0 && !controlled.All[index].IsLasting).Any();
        double[] r0 = Array.ConvertAll(courses, course => course.Mean);
        int[] open = [.. Enumerable.Range(0, r0.Length).Where(index => r0[index] > 0 && Varies(cases[index].Plan))];
        double[] roots = open.Length == 0 || IsTooLarge ? Array.ConvertAll(open, _ => double.NaN)
            : periodic.Value.Of(steps, Array.ConvertAll(open, index => vectors[index]),
            Array.ConvertAll(open, index => courses[index]), Array.ConvertAll(open, _ => generationTime), workers);
        foreach (var (index, root) in open.Zip(roots))
            r0[index] = root;
        return r0;
    }

    // In a plan that goes in stages, the last stage is the one that is kept up.
    private double[] WithoutSuperseded(double[] plan) =>
        [.. plan.Select((coverage, index) => Array.Exists(successors[index], later => plan[later] > 0) ? 0 : coverage)];
}
