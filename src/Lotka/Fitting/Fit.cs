using Lotka.Data;
using Lotka.Inference;
using Lotka.Numerics;
using Lotka.Planning;
using Lotka.Results;
using Lotka.Sampling;

namespace Lotka.Fitting;

/// <summary>Fits a transmission model to a case series.</summary>
public static class Fit
{
    /// <summary>Fits the series. A fit that does not converge still returns, and says so in <see cref="FitResult.Diagnostics"/>.</summary>
    /// <exception cref="InputException">The series or the settings cannot give a fit.</exception>
    /// <exception cref="OperationCanceledException">The fit was cancelled.</exception>
    public static FitResult Run(CaseSeries cases, FitSettings? settings = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(cases);
        return Execute(new FitPlan(cases, settings ?? new FitSettings()), null, cancellation);
    }

    internal static FitResult Execute(FitPlan plan, Action<RunProgress>? progress, CancellationToken cancellation) =>
        Execute(plan, new Checkpoint(), progress, cancellation);

    /// <param name="checkpoint">Holds the work that an interrupted run of the plan has done, and takes that of this one.</param>
    internal static FitResult Execute(FitPlan plan, Checkpoint checkpoint, Action<RunProgress>? progress, CancellationToken cancellation)
    {
        var workers = Workers.Of(plan.Settings.Threads, cancellation);
        var clock = new Timings(progress);
        var search = clock.Time("mode", "Finding the mode", () => new ModeSearch(plan.Problem, workers));
        checkpoint.DependOn(search.Mode.Centre.Centre);
        var found = clock.Time("sample", "Sampling", () =>
            InferenceResult.Of(search, plan.Settings, plan.Random.Split("draws"), workers, progress, checkpoint));
        return FitSummary.Of(plan, search, found, clock, workers);
    }
}
