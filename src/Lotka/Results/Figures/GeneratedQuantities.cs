using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>
/// What a fit keeps for every draw beside its parameters: each season's R0 figures, or the outbreak's, and on request
/// the pointwise log likelihood.
/// </summary>
internal sealed class GeneratedQuantities
{
    // So many draws' courses at a time fit in little memory.
    private const int DrawsAtOnce = 2000;

    private readonly (string Name, int Season, Func<SeasonDraws, double[]> Of)[] figures;
    private readonly Problem problem;
    private readonly IReadOnlyList<SeasonResult> seasons;
    private readonly int pointwise;

    public GeneratedQuantities(Problem problem, IReadOnlyList<SeasonResult> seasons, FitSettings settings)
    {
        (this.problem, this.seasons) = (problem, seasons);
        figures = problem.Seasonal
            ?
            [
                .. Each("r0_annual", own => own.Annual!)
                    .Where(one => problem.Series.Span.Contains(seasons[one.Season].Span)),
                .. Each("r0_mean", own => own.Mean),
                .. Each("r0_peak", own => own.Peak),
            ]
            : [("outbreak_r0", 0, own => own.Peak), ("outbreak_lambda", 0, own => own.LambdaPeak)];
        pointwise = settings is { LogLikelihood: true, FindsMode: false }
            ? problem.Streams.Sum(stream => stream.Counts.Count(count => count is not null))
            : 0;
    }

    public string[] Names =>
    [
        .. figures.Select(figure => problem.FreeName(figure.Name)),
        .. Enumerable.Range(1, pointwise).Select(place => $"{problem.FreeName("log_lik")}[{place}]"),
    ];

    public SeasonSolver Solver(TimeGrid grid, Workers workers) =>
        SeasonFigures.Compile(problem, grid, [.. seasons.Select(season => season.Span)], workers);

    /// <summary>For each of <see cref="Names"/>, its value in every draw.</summary>
    /// <param name="known">Some of the very draws, and their figures, which are not computed again.</param>
    public double[][] Of(FittedModel model, SeasonSolver solve, Workers workers,
        (double[][] Draws, SeasonDraws[] Figures)? known = null)
    {
        var places = model.Draws.Index().ToLookup(draw => draw.Item, draw => draw.Index);
        double[][] columns = Array.ConvertAll(figures, _ => new double[model.Draws.Length]);
        var rest = model.Draws.Except(known?.Draws ?? []).Chunk(DrawsAtOnce).Select(chunk => (chunk, solve(chunk)));
        foreach (var (draws, solved) in known is { } first ? rest.Prepend(first) : rest)
        {
            foreach (var (column, values) in columns.Zip(figures.Select(figure => figure.Of(solved[figure.Season]))))
            {
                for (int draw = 0; draw < draws.Length; draw++)
                {
                    foreach (int place in places[draws[draw]])
                        column[place] = values[draw];
                }
            }
        }
        double[][] rows = pointwise == 0 ? [] : Projection.LogLikelihoods(problem, model.Grid, model.Draws, workers);
        return [.. columns, .. Enumerable.Range(0, pointwise).Select(place => Statistics.Column(rows, place))];
    }

    public static string NameOf(string figure, string season) => $"{figure}_{season.Replace('/', '_')}";

    private IEnumerable<(string Name, int Season, Func<SeasonDraws, double[]> Of)> Each(string figure,
        Func<SeasonDraws, double[]> of) =>
        seasons.Select((season, index) => (NameOf(figure, season.Name), index, of));
}
