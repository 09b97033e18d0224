using Lotka.Data;
using Lotka.Fitting;
using Lotka.Numerics;

namespace Lotka.Learning;

/// <summary>Forecasts a case series by an ensemble of the transmission model, boosted trees and a statistical baseline.</summary>
public static class Forecast
{
    private const int EnoughOrigins = 12;

    /// <summary>
    /// Forecasts the periods after the series' last. A method that the series is too short for is left out, with a warning.
    /// </summary>
    /// <exception cref="InputException">The series or the settings cannot give a forecast.</exception>
    /// <exception cref="OperationCanceledException">The forecast was cancelled.</exception>
    public static ForecastResult Run(CaseSeries cases, ForecastSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(cases);
        return Execute(new ForecastPlan(cases, settings ?? new ForecastSettings()), null, cancellation);
    }

    internal static ForecastResult Execute(ForecastPlan plan, Action<FitProgress>? progress, CancellationToken cancellation)
    {
        var (history, archive) = (plan.History, RunMethods(plan, progress, cancellation));
        string[] methods = archive.Methods(history.Origin);
        if (methods.Length == 0)
            throw new InputException($"No method can forecast {history.Series.Label}. "
                + string.Join(' ', archive.Failures(history.Origin).Select(attempt => $"{attempt.Method}: {attempt.Reason}")));
        var blend = archive.Calibrate(history.Origin, methods);
        Period[] periods = history.Calendar(plan.Ahead)[history.Origin..];
        double?[] thresholds = Array.ConvertAll(periods, period => plan.Threshold ?? OutbreakThreshold.Usual(history, period));
        ForecastPeriod[] Of(string method) => [.. archive.Forecast(method, history.Origin)
            .Select((forecast, step) => new ForecastPeriod(periods[step], forecast, thresholds[step]))];

        var (ensemble, scores) = (Of(ForecastResult.Ensemble), Scores(archive, plan.Backtest));
        return new ForecastResult(history.Series, ensemble)
        {
            Methods = [.. methods.Select(method => new MethodForecast(method, blend.Weights[method], Of(method)))],
            Backtest = scores,
            Warnings = [.. Warnings(plan, archive, blend, scores)],
            Widening = ensemble.All(next => next.Cases.Value == 0) ? 1 : blend.Widening,
            CalibrationOrigins = blend.Origins,
            ThresholdIsGiven = plan.Threshold is not null,
        };
    }

    // Each job is one method from one anchor, and has a thread to itself. The latest come first, since they take longest.
    private static Archive RunMethods(ForecastPlan plan, Action<FitProgress>? progress, CancellationToken cancellation)
    {
        var (rolling, random, alone) = (new RollingOrigins(plan.History), plan.Fit.Random.Split("forecast"), new Workers(1, cancellation));
        Method[] methods =
        [
            new(ForecastResult.Mechanistic, known => ModelForecaster.Start(known, plan.Ahead, random, alone)),
            new(ForecastResult.Trees, known => TreeForecaster.Start(known, plan.Ahead, Boosting.Train)),
            new(ForecastResult.Baseline, known => new Baseline(known, plan.Ahead)),
        ];
        var origins = plan.Backtest.Append(plan.History.Origin).SelectMany(origin => rolling.Before(origin).Append(origin));
        var jobs = rolling.ByAnchor(origins).Reverse().SelectMany(group => methods.Select(method => (Method: method, Group: group)))
            .ToArray();
        int done = 0;
        progress?.Invoke(new FitProgress("Forecasting", 0, jobs.Length));
        var attempts = Workers.Of(plan.Fit.Settings.Threads, cancellation).Map(jobs.Length, job =>
        {
            var found = rolling.Run(jobs[job].Method, jobs[job].Group);
            lock (jobs)
                progress?.Invoke(new FitProgress("Forecasting", ++done, jobs.Length - done));
            return found;
        });
        return new Archive(plan.History, plan.Ahead, attempts.SelectMany(found => found));
    }

    private static MethodScore[] Scores(Archive archive, int[] origins)
    {
        string[] names = [ForecastResult.Ensemble, ForecastResult.Mechanistic, ForecastResult.Trees, ForecastResult.Baseline];
        var hindcasts = names.ToDictionary(name => name, name => archive.Hindcasts(name, origins));
        return [.. names.Where(name => hindcasts[name].Length > 0)
            .Select(name => new MethodScore(name, hindcasts[name], hindcasts[names[^1]]))];
    }

    private static IEnumerable<string> Warnings(ForecastPlan plan, Archive archive, Blend blend, MethodScore[] scores)
    {
        foreach (var attempt in archive.Failures(plan.History.Origin))
            yield return $"The {attempt.Method} method is left out. {attempt.Reason}";
        if (blend.Origins < EnoughOrigins)
            yield return $"The intervals could be checked on only {Wording.Count(blend.Origins, "earlier origin")}, "
                + "so they may be too narrow.";
        if (plan.Backtest.Length > 0 && scores.Length == 0)
            yield return "No method could forecast from any origin of the backtest, so there are no scores.";
        foreach (var score in scores.Where(score => score.Hindcasts.Count < scores[0].Hindcasts.Count))
            yield return $"The {score.Method} method made only {score.Hindcasts.Count} of the backtest's "
                + $"{scores[0].Hindcasts.Count} forecasts, "
                + "so its WIS covers other periods. Compare the ratios to the baseline.";
    }
}
