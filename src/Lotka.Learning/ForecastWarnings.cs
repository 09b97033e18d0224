using Lotka.Analysis;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Forecasting;
using Lotka.Planning;

namespace Lotka.Learning;

/// <summary>What a forecast left out, and the reasons for caution about it.</summary>
internal sealed class ForecastWarnings(ForecastPlan plan, ForecastRun run)
{
    private const int EnoughOrigins = 12;

    private readonly History history = plan.History;

    public IEnumerable<string> Of(QuantileEnsemble ensemble, MethodScore[] scores) =>
        [.. OnCounts(), .. OnRanges(ensemble), .. OnModel(), .. LeftOut(), .. OnBacktest(scores)];

    private IEnumerable<string> OnCounts()
    {
        if (history.HasFewCases)
        {
            yield return "There are too few cases to forecast from, or too few periods with any: "
                + $"{history.RecentCasesText}. " + (history.HidesGrowth
                    ? "They cannot tell a season or a rise from chance, so their recent average stands in for the "
                        + "transmission model. Take the forecast as a rough level: it cannot foresee an outbreak."
                    : "They can hardly tell a rise from chance, so do not rely on the forecast.");
        }
        if (history.Unreported > 0)
        {
            var from = history.Series.Observations[^history.Unreported].Period.Start;
            yield return $"There is no count from {Wording.Date(from)} to {Wording.Date(history.Series.Span.End)}. "
                + "The forecast starts after that, and its ranges allow for the gap.";
        }
    }

    private IEnumerable<string> OnRanges(QuantileEnsemble ensemble)
    {
        double record = history.Record(history.Origin);
        string highest = $"the highest recent count, {Wording.Count(record)}";
        var far = (from name in ForecastResult.Names
                   from next in run.Periods(name)
                   where next.Predictive.Reaches(record)
                   select (Name: name, next.Period.Start)).ToArray();
        if (far.Length > 0 && history.IsBounded)
        {
            yield return $"From {Wording.Date(far.Min(next => next.Start))} the counts do not limit the forecast by "
                + $"{Phrase.List(far.Select(next => next.Name).Distinct())}. Its quantiles are held to what is "
                + $"possible if the expected count stays within {highest}. A larger outbreak is not ruled out.";
        }
        else if (far.Length > 0)
        {
            yield return $"From {Wording.Date(far[0].Start)} the forecast goes beyond {highest}. "
                + "It takes transmission to stay constant, which no outbreak does for long."
                + (PopulationSize.IsUnknown(plan.Fit.Settings)
                    ? $" Nor do people run out: give {Advice.Setting("population")}."
                    : "");
        }
        if (!history.HasFewCases && ensemble.Origins < EnoughOrigins)
        {
            yield return $"The intervals could be checked on only {Wording.Count(ensemble.Origins, "earlier origin")}, "
                + "so they may be too narrow or too wide.";
        }
    }

    private IEnumerable<string> OnModel()
    {
        if (plan.Settings.Fit.UsesParticles)
        {
            yield return "The stochastic model that pmmh fits plays no part in a forecast. The mechanistic method "
                + "fits the deterministic one, which has the noise of counting but no chance of infection dying out.";
        }
        if (run.Periods(ForecastResult.Mechanistic).Length == 0)
            yield break;
        var model = plan.Fit.Settings.Model!;
        foreach (string slip in ModelWarnings.Of(model.With(plan.Fit.Settings.SetIn(model))))
            yield return slip;
    }

    private IEnumerable<string> LeftOut() => run.Blocks
        .SelectMany(block =>
            block.Failures(history.Origin).Select(made => (block.Steps.First, Made: made)))
        .DistinctBy(failure => failure.Made.Method)
        .Select(failure => $"The {failure.Made.Method} method is left out"
            + $"{(failure.First > 0 ? $" beyond {plan.Periods(failure.First)}" : "")}. {failure.Made.Reason}");

    private IEnumerable<string> OnBacktest(MethodScore[] scores)
    {
        if (plan.Backtest.Length > 0 && scores.Length == 0)
            yield return "No method could forecast from any origin of the backtest, so there are no scores.";
        foreach (var score in scores.Where(score => score.Hindcasts.Count < scores[0].Hindcasts.Count))
        {
            yield return $"The {score.Method} method made only {score.Hindcasts.Count} of the backtest's "
                + $"{scores[0].Hindcasts.Count} forecasts, so its WIS covers other periods. "
                + "Compare the ratios to the baseline.";
        }
    }
}
