using Lotka.Data;
using Lotka.Likelihood;

namespace Lotka.Interventions;

/// <summary>
/// Cuts time into steps that end wherever an intervention starts or stops, and are short where one makes a rate fast.
/// </summary>
/// <param name="days">Each intervention's days in force.</param>
/// <param name="plans">The strongest plans that the steps must serve.</param>
internal sealed class StepCutter(CoverageProblem controlled, IReadOnlyList<Period[]> days,
    IReadOnlyList<double[]> plans)
{
    // The step times the fastest rate. Runge–Kutta is unstable beyond 2.8.
    private const double Stride = 0.75, FastestRate = 200;

    // Losses that change during a delay are followed to second order only.
    private readonly double delayLimit =
        controlled.Usual.Delays.Select(delay => Math.Min(1, delay.Days.Value)).Append(double.PositiveInfinity).Min();

    private readonly DateOnly[] edges = [.. days.SelectMany(rounds => rounds)
        .SelectMany(round => new[] { round.Start, round.Next }).Distinct().Order()];

    public Step[] Of(Period span)
    {
        DateOnly[] cuts = [span.Start, .. edges.Where(edge => edge > span.Start && edge < span.Next), span.Next];
        double longest = Math.Min(delayLimit, controlled.Baseline.Grid.LongestStep);
        return [.. cuts.Zip(cuts.Skip(1)).SelectMany(cut =>
            Equal(new Period(cut.First, cut.Second.AddDays(-1)), Math.Min(longest, Stride / Fastest(cut.First))))];
    }

    /// <summary>
    /// For a model with delays: steps of one length, which divides a day, and is no shorter than stability needs.
    /// </summary>
    public Step[] Even(Period span) =>
        Equal(span, 1 / Math.Ceiling(Math.Max(1 / delayLimit,
            edges.Where(span.Contains).Append(span.Start).Max(Fastest) / (2 * Stride))));

    private Step[] Equal(Period span, double length) => TimeGrid.Divide(controlled.Calendar.Day(span.Start), span.Days,
        (int)Math.Ceiling(span.Days / length - 1e-9), controlled.Baseline.Grid.Knots - 2);

    private double Fastest(DateOnly day)
    {
        bool[] on = [.. days.Select(rounds => Array.Exists(rounds, round => round.Contains(day)))];
        double rate =
            plans.Max(plan => controlled.FastestRate([.. plan.Select((coverage, index) => on[index] ? coverage : 0)]));
        return rate <= FastestRate
            ? rate
            : throw new InputException($"A scenario has a rate of {Wording.Number(rate)} a day, "
                + "which is too fast to solve. Rates are per day: check the values.");
    }
}
