using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Results;

/// <summary>Each covariate's effect in the user's units, from the draws.</summary>
internal sealed class CovariateFigures(FittedModel model, double[][] draws, IReadOnlyList<Period> wholeSeasons)
{
    private const int LeastSeasons = 3;

    private readonly Problem problem = model.Problem;

    public Dictionary<string, CovariateEffect> Effects()
    {
        var covariates = problem.Climate.InCurve;
        if (covariates.Count == 0)
            return [];
        double[][][] perUnit =
            [.. covariates.Select(covariate => Array.ConvertAll(draws, draw => PerUnit(covariate, draw)))];
        double[][][] pushes = [.. covariates.Zip(perUnit, BySeason)];
        double[][] unexplained = KnotsBySeason();

        // Gelman and others' Bayesian R²: in each draw, the variance of what is explained over that plus the
        // variance of the rest.
        double Share(int covariate, int draw)
        {
            double[] rest = [.. unexplained[draw]];
            foreach (var other in pushes.Where((_, index) => index != covariate))
                Vectors.AddScaled(rest, 1, other[draw]);
            double explained = Statistics.Variance(pushes[covariate][draw]);
            return explained / (explained + Statistics.Variance(rest));
        }

        return covariates.Select((covariate, index) => Effect(covariate, perUnit[index]) with
        {
            ShareExplained = wholeSeasons.Count < LeastSeasons
                ? null
                : SeasonFigures.Summary([.. draws.Select((_, draw) => Share(index, draw))]),
        }).ToDictionary(effect => effect.Name);
    }

    private static CovariateEffect Effect(Covariate covariate, double[][] perUnit)
    {
        var total = SeasonFigures.Summary(Array.ConvertAll(perUnit, lags => lags.Sum()))!;
        int Strongest(double[] lags) => lags.Index().MaxBy(lag => total.Value < 0 ? -lag.Item : lag.Item).Index;
        return new CovariateEffect(covariate.Name, total)
        {
            ByLag = [.. perUnit[0].Select((_, lag) => SeasonFigures.Summary(Statistics.Column(perUnit, lag))!)],
            LagMonths = perUnit.CountBy(Strongest).MaxBy(votes => votes.Value).Key,
            Deviation = covariate.Deviation,
        };
    }

    private static double MeanOver(Period season, Func<DateOnly, double> value) =>
        Enumerable.Range(0, season.Days).Average(day => value(season.Start.AddDays(day)));

    private double[] PerUnit(Covariate covariate, double[] draw) => [.. Enumerable.Range(0, problem.Climate.Lags + 1)
        .Select(lag => problem.Value(covariate.Effect(lag).Name, draw) / covariate.Deviation)];

    // For each draw, the covariate's part of ρ as a mean over each season.
    private double[][] BySeason(Covariate covariate, double[][] perUnit) => Times(perUnit, [.. wholeSeasons.Select(
        season => perUnit[0].Select((_, lag) => MeanOver(season, day => covariate.Anomaly(day, lag))).ToArray())]);

    private double[][] KnotsBySeason()
    {
        double Weight(DateOnly day, int knot) =>
            Math.Max(0, 1 - Math.Abs(
                (day.DayNumber + 0.5 - problem.Series.Span.Start.DayNumber) / TransmissionCurve.KnotSpacing - knot));
        return Times(Array.ConvertAll(draws, draw => draw[model.Layout[Knots.Process]]),
            [.. wholeSeasons.Select(season => Enumerable.Range(0, model.Grid.Knots)
                .Select(knot => MeanOver(season, day => Weight(day, knot))).ToArray())]);
    }

    private static double[][] Times(double[][] byDraw, double[][] bySeason) =>
        Array.ConvertAll(byDraw, values => Array.ConvertAll(bySeason, weights => Vectors.Dot(values, weights)));
}
