using Lotka.Analysis;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Inference;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Reproduction;

namespace Lotka.Results;

/// <summary>One season's figures, with a value for each draw. It is NaN where the draw could not be solved.</summary>
/// <param name="Annual">Null when the season is incomplete.</param>
internal sealed record SeasonDraws(double[]? Annual, double[] Mean, double[] Peak, double[] LambdaPeak)
{
    /// <summary><see cref="Annual"/> among the people as they then were; null unless it was asked for.</summary>
    public double[]? Effective { get; init; }

    /// <summary>The figures by the names that a reader knows.</summary>
    public (string Name, double[]? Values)[] Named =>
    [
        ("annual R0", Annual), ("effective R", Effective), ("mean R0", Mean), ("peak R0", Peak), ("peak λ", LambdaPeak),
    ];
}

/// <summary>Each season's figures for some draws.</summary>
internal delegate SeasonDraws[] SeasonSolver(double[][] draws, bool withEffective = false);

/// <summary>Computes each season's figures for every draw, and sums them up.</summary>
internal static class SeasonFigures
{
    /// <param name="figures">One draw stands for a mode, and gives no intervals.</param>
    public static SeasonResult[] Of(IReadOnlyList<SeasonResult> growth, SeasonDraws[] figures) =>
    [
        .. growth.Zip(figures, (season, own) => season with
        {
            R0Annual = Summary(own.Annual),
            REffective = Summary(own.Effective),
            ChanceAboveOne = Chance(own.Annual, r0 => r0 > 1),
            R0Mean = Summary(own.Mean),
            R0Peak = Summary(own.Peak),
            LambdaPeak = Summary(own.LambdaPeak),
        }),
    ];

    /// <param name="seasons">They follow on from the series' start.</param>
    public static SeasonDraws[] ByDraw(Problem problem, TimeGrid grid, IReadOnlyList<Period> seasons, double[][] draws,
        Workers workers, bool withEffective = false) => Compile(problem, grid, seasons, workers)(draws, withEffective);

    /// <summary><see cref="ByDraw"/>, for one set of draws after another.</summary>
    public static SeasonSolver Compile(Problem problem, TimeGrid grid, IReadOnlyList<Period> seasons, Workers workers)
    {
        var span = problem.Series.Span;
        bool IsWhole(int season) => span.Contains(seasons[season]);
        Step[][] steps = [.. seasons.Select(season => Steps(season, span, grid))];
        var momentary = MomentaryR0.Compile(problem, steps, workers);
        var family = new RelationFamily(problem.Model, problem.EstimatedRates);
        double shortestStep = steps.Where((_, season) => IsWhole(season)).Select(season => season[0].Length)
            .DefaultIfEmpty(grid.LongestStep).Min();
        var periodic = new PeriodicR0(problem, grid, shortestStep);
        return (draws, withEffective) =>
        {
            var depletion = withEffective ? new Depletion(problem, grid, workers) : null;
            var effective = depletion is null ? null : new PeriodicR0(problem, grid, shortestStep, depletion.Flows);
            var (courses, weights) = (momentary(draws), depletion?.Of(draws, steps));
            var relations = workers.Map(draws.Length, draw => family.At(problem.Rates(draws[draw])));
            double[] generationTimes = Array.ConvertAll(relations, relation => relation.GenerationTime);
            return workers.Map(seasons.Count, season =>
            {
                var (course, alone) = (Array.ConvertAll(courses, draw => draw[season]), workers with { Threads = 1 });
                double[]? annual =
                    IsWhole(season) ? periodic.Of(steps[season], draws, course, generationTimes, alone) : null;
                return new SeasonDraws(annual,
                    Array.ConvertAll(course, draw => draw.Mean),
                    Array.ConvertAll(course, draw => draw.Peak),
                    [.. relations.Zip(course, (relation, draw) => relation.GrowthRateAt(draw.Peak))])
                {
                    Effective = annual is null ? null : effective?.Of(steps[season], draws,
                        [.. course.Zip(annual, (own, r0) => own with { Mean = r0 })], generationTimes, alone,
                        Array.ConvertAll(weights!, draw => draw[season])),
                };
            });
        };
    }

    /// <summary>
    /// Null when more than <see cref="InferenceResult.MostUnsolved"/> of the draws have no value: the rest would be
    /// a biased sample.
    /// </summary>
    public static Estimate? Summary(double[]? values) =>
        Solved(values) is not { } solved ? null
            : values!.Length == 1 ? new Estimate(solved[0], null, null)
            : Statistics.Summarise(solved);

    /// <summary>
    /// The share of the draws for which something holds; null for a mode, and wherever <see cref="Summary"/> is.
    /// </summary>
    public static double? Chance(double[]? values, Func<double, bool> holds) =>
        Solved(values) is { Length: > 1 } solved ? (double)solved.Count(holds) / solved.Length : null;

    /// <summary>
    /// Sentences on the figures with draws that could not be solved, by whether they were lost altogether.
    /// </summary>
    public static ILookup<bool, string> Losses(IEnumerable<(string Season, SeasonDraws Figures)> seasons) =>
    (
        from season in seasons
        from figure in season.Figures.Named
        let failed = figure.Values?.Count(value => !double.IsFinite(value)) ?? 0
        where failed > 0
        group (season.Season, figure.Name, Failed: failed,
            Draws: figure.Values!.Length) by Solved(figure.Values) is null into alike
        let which = $"{Wording.List(alike.Select(one => one.Name).Distinct())} of "
            + Wording.List(alike.Select(one => one.Season).Distinct())
        let failures = $"could not be solved for up to {Wording.Count(alike.Max(one => one.Failed))} of "
            + Wording.Count(alike.First().Draws, "draw")
        select (IsLost: alike.Key, Text: alike.Key
            ? $"There is no {which}: the model {failures}, and the rest would mislead. Such draws have extreme rates: "
                + $"sample with the default method, or hold the estimated rates with {Advice.Setting("set")}."
            : $"For {which}, the model {failures}. Those are left out, so an interval may be a little too short.")
    ).ToLookup(loss => loss.IsLost, loss => loss.Text);

    private static double[]? Solved(double[]? values) =>
        values is not null && Array.FindAll(values, double.IsFinite) is var solved
            && solved.Length >= (1 - InferenceResult.MostUnsolved) * values.Length
            ? solved
            : null;

    // The part of a season that the series covers.
    private static Step[] Steps(Period season, Period series, TimeGrid grid)
    {
        int origin = series.Start.DayNumber;
        int start = Math.Max(season.Start.DayNumber, origin),
            end = Math.Min(season.Next.DayNumber, series.Next.DayNumber);
        return TimeGrid.Divide(start - origin, end - start,
            (int)Math.Ceiling((end - start) / grid.LongestStep), grid.Knots - 2);
    }
}
