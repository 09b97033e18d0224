using Lotka.Analysis;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Fitting;

/// <summary>Computes each season's figures for every draw, and sums them up.</summary>
internal static class SeasonFigures
{
    /// <param name="draws">One draw stands for a mode, and gives no intervals.</param>
    public static SeasonResult[] Of(Problem problem, TimeGrid grid, IReadOnlyList<SeasonGrowth> growth, double[][] draws, Workers workers)
    {
        Step[][] steps = [.. growth.Select(season => Steps(season.Rise.Season.Span, problem.Series.Span, grid))];
        var courses = MomentaryR0.Of(problem, steps, draws, workers);
        var family = new RelationFamily(problem.Model, problem.EstimatedRates);
        var relations = workers.Map(draws.Length, draw => family.At(problem.Rates(draws[draw])));
        double[] generationTimes = Array.ConvertAll(relations, relation => relation.GenerationTime);
        var periodic = new PeriodicR0(problem, steps.Where((_, season) => !growth[season].Rise.Flags.Contains(SeasonFlags.Incomplete))
            .Select(season => season[0].Length).DefaultIfEmpty(grid.LongestStep).Min());

        return workers.Map(growth.Count, season =>
        {
            var result = SeasonResult.Of(growth[season], problem.Series);
            var course = Array.ConvertAll(courses, draw => draw[season]);
            return result with
            {
                R0Annual = result.Complete
                    ? Summary(periodic.Of(steps[season], draws, course, generationTimes, workers with { Threads = 1 }))
                    : null,
                R0Mean = Summary(Array.ConvertAll(course, draw => draw.Mean)),
                R0Peak = Summary(Array.ConvertAll(course, draw => draw.Peak)),
                LambdaPeak = Summary([.. relations.Zip(course, (relation, draw) => relation.GrowthRateAt(draw.Peak))]),
            };
        });
    }

    /// <summary>Null when any draw's value could not be computed: the rest would be a biased sample.</summary>
    public static Estimate? Summary(double[] values) =>
        !Array.TrueForAll(values, double.IsFinite) ? null : values.Length == 1
            ? new Estimate(values[0], null, null)
            : Statistics.Summarise(values);

    // The part of a season that the series covers.
    private static Step[] Steps(Period season, Period series, TimeGrid grid)
    {
        int origin = series.Start.DayNumber;
        int start = Math.Max(season.Start.DayNumber, origin), end = Math.Min(season.Next.DayNumber, series.Next.DayNumber);
        return TimeGrid.Divide(start - origin, end - start, (int)Math.Ceiling((end - start) / grid.LongestStep), grid.Knots - 2);
    }
}
