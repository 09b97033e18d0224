using Lotka.Data;

namespace Lotka.Likelihood;

/// <summary>One step of the solver, in days from the series' start.</summary>
/// <param name="Knot">The knot before the step's middle.</param>
internal sealed record Step(double Start, double Length, int Knot)
{
    public double Middle => Start + Length / 2;
}

/// <summary>The solver's steps, period by period.</summary>
internal sealed record TimeGrid(IReadOnlyList<Step[]> Periods)
{
    /// <summary>The longest step, in days, unless a model's rates need a shorter one.</summary>
    public const double UsualStep = 3.1;

    public int Knots => Periods[^1][^1].Knot + 2;

    public Step[] Steps => [.. Periods.SelectMany(steps => steps)];

    public int StepsAPeriod => Periods[0].Length;

    public double LongestStep => Periods.Max(steps => steps[0].Length);

    public double ShortestStep => Periods.Min(steps => steps[0].Length);

    /// <summary>The same number of equal steps in every period.</summary>
    public static TimeGrid Of(CaseSeries series, double longestStep) =>
        WithSteps(series,
            (int)Math.Ceiling(series.Observations.Max(observation => observation.Period.Days) / longestStep - 1e-9));

    public static TimeGrid WithSteps(CaseSeries series, int steps)
    {
        int origin = series.Span.Start.DayNumber;
        return new([.. series.Observations.Select(observation =>
            Divide(observation.Period.Start.DayNumber - origin, observation.Period.Days, steps, int.MaxValue))]);
    }

    /// <summary>
    /// Equal steps over a span of days, none of which goes past the knot <paramref name="lastKnot"/>.
    /// </summary>
    public static Step[] Divide(double start, double days, int steps, int lastKnot)
    {
        double length = days / steps;
        return [.. Enumerable.Range(0, steps).Select(index =>
            new Step(start + index * length, length,
                Math.Min(lastKnot, (int)((start + (index + 0.5) * length) / TransmissionCurve.KnotSpacing))))];
    }

    /// <summary>
    /// Each step split in two. The halves keep their knot, so that a draw means the same on both grids.
    /// </summary>
    public TimeGrid Halved() => new(
    [
        .. Periods.Select(steps => steps.SelectMany(step => new[]
        {
            step with { Length = step.Length / 2 }, step with { Start = step.Middle, Length = step.Length / 2 },
        }).ToArray()),
    ]);
}
