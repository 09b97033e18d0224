using Lotka.Analysis;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Fitting;

/// <summary>One season's figures, with a value for each draw.</summary>
/// <param name="Annual">Null when the season is incomplete.</param>
internal sealed record SeasonDraws(double[]? Annual, double[] Mean, double[] Peak, double[] LambdaPeak);

/// <summary>Computes each season's figures for every draw, and sums them up.</summary>
internal static class SeasonFigures
{
    /// <param name="draws">One draw stands for a mode, and gives no intervals.</param>
    public static SeasonResult[] Of(Problem problem, TimeGrid grid, IReadOnlyList<SeasonGrowth> growth, double[][] draws,
        Workers workers) =>
    [
        .. growth.Zip(ByDraw(problem, grid, [.. growth.Select(season => season.Rise.Season.Span)], draws, workers), (season, figures) =>
            SeasonResult.Of(season, problem.Series) with
            {
                R0Annual = figures.Annual is null ? null : Summary(figures.Annual),
                ChanceAboveOne = figures.Annual is { Length: > 1 } annual && Array.TrueForAll(annual, double.IsFinite)
                    ? (double)annual.Count(r0 => r0 > 1) / annual.Length
                    : null,
                R0Mean = Summary(figures.Mean),
                R0Peak = Summary(figures.Peak),
                LambdaPeak = Summary(figures.LambdaPeak),
            }),
    ];

    /// <param name="seasons">They follow on from the series' start.</param>
    public static SeasonDraws[] ByDraw(Problem problem, TimeGrid grid, IReadOnlyList<Period> seasons, double[][] draws, Workers workers) =>
        Compile(problem, grid, seasons, workers)(draws);

    /// <summary><see cref="ByDraw"/>, for one set of draws after another.</summary>
    public static Func<double[][], SeasonDraws[]> Compile(Problem problem, TimeGrid grid, IReadOnlyList<Period> seasons, Workers workers)
    {
        var span = problem.Series.Span;
        bool IsWhole(int season) => seasons[season].Start >= span.Start && seasons[season].End <= span.End;
        Step[][] steps = [.. seasons.Select(season => Steps(season, span, grid))];
        var momentary = MomentaryR0.Compile(problem, steps, workers);
        var family = new RelationFamily(problem.Model, problem.EstimatedRates);
        var periodic = new PeriodicR0(problem, steps.Where((_, season) => IsWhole(season))
            .Select(season => season[0].Length).DefaultIfEmpty(grid.LongestStep).Min());
        return draws =>
        {
            var courses = momentary(draws);
            var relations = workers.Map(draws.Length, draw => family.At(problem.Rates(draws[draw])));
            double[] generationTimes = Array.ConvertAll(relations, relation => relation.GenerationTime);
            return workers.Map(seasons.Count, season =>
            {
                var course = Array.ConvertAll(courses, draw => draw[season]);
                return new SeasonDraws(
                    IsWhole(season) ? periodic.Of(steps[season], draws, course, generationTimes, workers with { Threads = 1 }) : null,
                    Array.ConvertAll(course, draw => draw.Mean),
                    Array.ConvertAll(course, draw => draw.Peak),
                    [.. relations.Zip(course, (relation, draw) => relation.GrowthRateAt(draw.Peak))]);
            });
        };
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
