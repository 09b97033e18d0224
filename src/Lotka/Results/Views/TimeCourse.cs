using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Reproduction;

namespace Lotka.Results;

/// <summary>A quantity through time. An estimate is null where it could not be computed.</summary>
internal sealed record TimeCourse(DateOnly[] Dates, Estimate?[] Values)
{
    private const int MostR0Points = 500, MostSizePoints = 250, DrawsAtOnce = 16;

    /// <summary>R0 as it is at each moment, averaged over a few of the solver's steps.</summary>
    public static TimeCourse OfR0(ReportDraws fit, Workers workers)
    {
        Step[] steps = fit.Grid.Steps;
        Step[][] spans = [.. steps.Chunk(Stride(steps.Length, MostR0Points))];
        var courses = MomentaryR0.Compile(fit.Problem, spans, workers)(fit.Draws);
        return new(
            Array.ConvertAll(spans,
                span => fit.Problem.Series.Span.Start.AddDays((int)((span[0].Middle + span[^1].Middle) / 2))),
            [.. spans.Select((_, span) => SeasonFigures.Summary(Array.ConvertAll(courses, draw => draw[span].Mean)))]);
    }

    /// <summary>The effective reproduction number of evenly spaced periods. Null when the fit has none.</summary>
    public static TimeCourse? OfRt(IReadOnlyList<FittedPeriod> fitted)
    {
        FittedPeriod[] shown = [.. fitted.Chunk(Stride(fitted.Count, MostR0Points)).Select(run => run[0])];
        return Array.Exists(shown, period => period.Rt is not null)
            ? new([.. shown.Select(period => period.Period.Start.AddDays(period.Period.Days / 2))],
                [.. shown.Select(period => period.Rt)])
            : null;
    }

    /// <summary>The total size of each group of compartments, at the ends of periods.</summary>
    /// <param name="groups">The indices of each group's compartments.</param>
    public static TimeCourse[] OfSizes(ReportDraws fit, int[][] groups, Workers workers)
    {
        var observations = fit.Problem.Series.Observations;
        int[] periods = [.. Enumerable.Range(0, observations.Count).Chunk(Stride(observations.Count, MostSizePoints))
            .Select(run => run[^1])];
        var projection = new Projection(fit.Problem, fit.Grid, workers, withStates: true);
        double[] Total(Outcome outcome, int[] group)
        {
            double[] sizes = new double[periods.Length];
            foreach (int state in group)
                Vectors.AddScaled(sizes, 1, Array.ConvertAll(periods, period => outcome.States[state][period]));
            return sizes;
        }

        // A few draws at a time, since years of days would fill the memory.
        double[][][] totals = [.. fit.Draws.Chunk(DrawsAtOnce).SelectMany(projection.Of)
            .Select(outcome => Array.ConvertAll(groups, g => Total(outcome, g)))];
        DateOnly[] dates = Array.ConvertAll(periods, period => observations[period].Period.End);
        return workers.Map(groups.Length, group => new TimeCourse(dates, [.. periods.Select((_, point) =>
            SeasonFigures.Summary(Array.ConvertAll(totals, draw => draw[group][point])))]));
    }

    /// <summary>With no values within these spans.</summary>
    public TimeCourse Without(IReadOnlyList<Period> spans) =>
        this with
        {
            Values = [.. Dates.Zip(Values, (day, value) => spans.Any(span => span.Contains(day)) ? null : value)],
        };

    private static int Stride(int count, int most) => (count + most - 1) / most;
}
