using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Models;
using Lotka.Planning;

namespace Lotka.Forecasting;

/// <summary>
/// The posterior behind a forecast. It differs from a fit's in three ways: it has the recent years alone,
/// since rates and seasons drift; its knots carry over, each being a share of the last plus news; and the periods ahead
/// join the series as gaps.
/// </summary>
internal static class ForecastProblem
{
    public const int Years = 7;

    // Either sign: a departure may last, or be undone as control answers an outbreak.
    private static readonly Unknown Carry =
        new(Unknowns.Carry, Prior.Normal(0, 0.3), IsPositive: false) { IsStructural = true };

    public static Problem At(History known, int ahead)
    {
        int periods = Math.Min(known.Origin, known.Periods(12 * Years));
        var span = new Period(known.Series.Observations[^periods].Period.Start, known.Series.Span.End);
        var problem =
            new FitPlan(known.Series.Within(span)!.KnownAt(periods), SettingsOver(span, known.Settings)).Problem;
        return WithData(problem.Seasonal ? problem with { Unknowns = [Carry, .. problem.Unknowns] } : problem,
            known, ahead);
    }

    /// <summary>The same model, unknowns and start, with the data of a later origin.</summary>
    public static Problem WithData(Problem problem, History known, int ahead)
    {
        var series = known.Series.Within(new Period(problem.Series.Span.Start, known.Series.Span.End))!;
        var counting = known.Problem.Surveillance with
        {
            Changes = problem.Surveillance.Changes,
            Population = problem.Surveillance.Population
        };
        var extended = (problem with { Series = series, Climate = known.Problem.Climate }).CountedBy(counting)
            .KnownAt(series.Observations.Count, ahead);
        return extended with { StartRates = problem.StartRates };
    }

    // Late reports belong to the file's end, so WithData brings them. A change in reporting needs counts on both sides,
    // and a prior or a value for one that is left out goes with it.
    private static FitSettings SettingsOver(Period span, FitSettings settings)
    {
        ReportingChange[] outside =
            [.. settings.Observation.Changes.Select(change => new ReportingChange(change.Key, change.Value))
                .Where(change => change.Factor is null && (change.Day <= span.Start || change.Day > span.End))];
        bool Stays(string name) => outside.All(change => change.Unknown.Name != name);
        return settings with
        {
            Priors = settings.Priors.Where(pair => Stays(pair.Key)).ToDictionary(),
            Set = settings.Set.Where(pair => Stays(pair.Key)).ToDictionary(),
            Observation = settings.Observation with
            {
                LatestShares = [],
                DelayDays = null,
                AsOf = null,
                Changes = settings.Observation.Changes.ExceptBy(outside.Select(change => change.Day), pair => pair.Key)
                    .ToDictionary(),
            },
        };
    }
}
