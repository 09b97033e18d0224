using System.Diagnostics;
using Lotka.Data;
using Lotka.Likelihood;
using Lotka.Numerics;

namespace Lotka.Fitting;

/// <summary>What a fit is doing, with the work done and the work expected to remain, in iterations.</summary>
internal sealed record FitProgress(string Activity, int Done, int Left);

/// <summary>Fits a transmission model to a case series.</summary>
public static class Fit
{
    // With this many draws, thinning adds about 3% of a standard deviation to the error of a median.
    private const int FigureDraws = 2000;

    /// <summary>Fits the series. A fit that does not converge still returns, and says so in <see cref="FitResult.Diagnostics"/>.</summary>
    /// <exception cref="InputException">The series or the settings cannot give a fit.</exception>
    /// <exception cref="OperationCanceledException">The fit was cancelled.</exception>
    public static FitResult Run(CaseSeries cases, FitSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(cases);
        return Execute(new FitPlan(cases, settings ?? new FitSettings()), null, cancellation);
    }

    internal static FitResult Execute(FitPlan plan, Action<FitProgress>? progress, CancellationToken cancellation)
    {
        var (problem, settings) = (plan.Problem, plan.Settings);
        var workers = Workers.Of(settings.Threads, cancellation);
        var random = new RandomStream(settings.Seed).Split(plan.Series.Region ?? "");
        Dictionary<string, double> timing = new() { ["seconds"] = 0 };
        T Timed<T>(string part, string activity, Func<T> work)
        {
            progress?.Invoke(new FitProgress(activity, 0, 0));
            long began = Stopwatch.GetTimestamp();
            var result = work();
            timing[part] = Math.Round(Stopwatch.GetElapsedTime(began).TotalSeconds, 3);
            timing["seconds"] = Math.Round(timing["seconds"] + timing[part], 3);
            return result;
        }

        var search = Timed("mode", "Finding the mode", () => new ModeSearch(problem, workers));
        var found = Timed("sample", "Sampling", () => Exploration.Of(search, settings, random.Split("draws"), workers, progress));
        var seasons = Timed("seasons", "Computing each season's R0", () =>
            SeasonFigures.Of(problem, search.Posterior.Grid, plan.Growth, Exploration.Thin(found.Draws, FigureDraws), workers));
        var fitted = Timed("predict", "Checking the fit", () =>
            Prediction.Of(search.Posterior, found.Positions, random.Split("counts"), workers));

        var checks = Prediction.Checks(fitted);
        return new FitResult(plan.Series, settings, found.Diagnostics)
        {
            Seasons = seasons,
            Outbreak = !problem.Seasonal && seasons[0] is { LambdaPeak: { } lambda, R0Peak: { } r0 } ? new Outbreak(lambda, r0) : null,
            Parameters = Parameters(problem, found),
            Warnings = [.. Verdict.Warnings(found, checks, search.StepError), .. plan.Warnings],
            Fitted = fitted,
            Checks = checks,
            Timing = timing,
            Draws = settings.Method == FitMethod.Map ? null : new DrawTable(problem, found, settings.Seed),
        };
    }

    private static Dictionary<string, ParameterEstimate> Parameters(Problem problem, Exploration found) =>
        problem.Unknowns.Index().ToDictionary(
        entry => entry.Item.Name,
        entry =>
        {
            var mixing = found.Sample?.Mixing[entry.Index];
            var estimate = SeasonFigures.Summary(Array.ConvertAll(found.Draws, draw => entry.Item.Value(draw[entry.Index])))!;
            return new ParameterEstimate(estimate, mixing?.Rhat < double.PositiveInfinity ? mixing.Rhat : null, mixing?.Ess);
        });
}
