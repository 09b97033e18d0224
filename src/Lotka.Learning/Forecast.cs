using System.Runtime.CompilerServices;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Learning;

/// <summary>
/// Forecasts a case series by an ensemble of the transmission model, boosted trees and a statistical baseline.
/// </summary>
public static class Forecast
{
    /// <summary>
    /// Forecasts the periods after the series' last. A method that the series is too short for is left out,
    /// with a warning.
    /// </summary>
    /// <exception cref="InputException">The series or the settings cannot give a forecast.</exception>
    /// <exception cref="OperationCanceledException">The forecast was cancelled.</exception>
    public static ForecastResult Run(CaseSeries cases, ForecastSettings? settings, RunContext? context)
    {
        ArgumentNullException.ThrowIfNull(cases);
        var plan = new ForecastPlan(cases, settings ?? new());
        context ??= new();
        var run = new ForecastRun(plan, context);
        var (ensemble, scores) = (run.Blocks[0].Calibrate(plan.History.Origin), run.Scores());
        var periods = run.Periods(ForecastResult.Ensemble);
        return new ForecastResult(plan.History.Series, plan.Fit.Problem.Model, periods)
        {
            Covariates = [.. plan.Fit.Problem.Climate.All.Select(weather => weather.Name).Distinct()],
            Methods = [.. ensemble.Weights.Select(pair =>
                new MethodForecast(pair.Key, pair.Value, run.Periods(pair.Key)))],
            Backtest = scores,
            Notes = [.. plan.Fit.Series.Notes, .. IdleSettings.Held(plan.Fit.Problem)],
            Warnings =
            [
                .. SuspectCounts.Warnings(plan, periods[0], context),
                .. new ForecastWarnings(plan, run).Of(ensemble, scores),
            ],
            Widening = periods.All(next => next.Cases.Value == 0) ? 1 : ensemble.Widening,
            CalibrationOrigins = ensemble.Origins,
            CalibratedPeriods = plan.Blocks[0].End,
            ThresholdIsGiven = plan.Settings.Threshold is not null,
        };
    }

    /// <inheritdoc cref="Run(CaseSeries, ForecastSettings, RunContext)"/>
    [OverloadResolutionPriority(1)]
    public static ForecastResult Run(
        CaseSeries cases, ForecastSettings? settings = null, CancellationToken cancellation = default) =>
        Run(cases, settings, new RunContext { Cancellation = cancellation });
}
