using Lotka.Data;
using Lotka.Fitting;
using Lotka.Likelihood;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Checking;

/// <summary>
/// Simulation-based calibration. If series come from the prior and the fit is right, the truth is just one more draw
/// from each posterior: its rank among the draws is uniform, and 95% intervals hold it 95% of the time.
/// </summary>
public static class Calibration
{
    /// <summary>Simulates series and fits them, one to a thread. With the defaults it takes minutes.</summary>
    /// <param name="cases">Gives the periods, the gaps and the start. Without it, the settings do.</param>
    /// <param name="fit">The model, the priors and the method to check.</param>
    /// <exception cref="InputException">The design or the method cannot be calibrated.</exception>
    public static CalibrationResult Run(
        CaseSeries? cases = null,
        FitSettings? fit = null,
        CalibrationSettings? settings = null,
        RunContext? context = null)
    {
        settings ??= new();
        var design = settings.Design(fit ?? new(), cases);
        CheckMethod(design.Settings);
        return Replicate(design, settings.Runs, (context ?? new()).OrThreads(design.Settings.Threads));
    }

    /// <param name="truth">Gives the series, in place of the problem that is fitted. It has the same unknowns.</param>
    internal static CalibrationResult Replicate(FitPlan design, int runs, RunContext context, Problem? truth = null)
    {
        var workers = Workers.In(context);
        var simulated = PriorSeries.Of(truth ?? design.Problem, runs, design.Random.Split("prior series"), workers);
        var random = design.Random.Split("trials");
        return new(design, simulated, workers.Map(runs,
            run => Replication.Of(design, simulated.Kept[run], random.Split(run), workers.Cancellation),
            done => context.Report(done == 0 ? "Fitting" : $"Fitted {done} of {runs} series", done, runs - done)));
    }

    private static void CheckMethod(FitSettings settings)
    {
        string? reason = settings.FindsMode ? "gives no intervals to check"
            : settings.UsesParticles
                ? "fits the stochastic model, and calibration simulates the deterministic one"
            : null;
        if (reason is not null)
        {
            throw new InputException($"The method {Wording.Word(settings.Method)} {reason}. "
                + $"Add {Advice.Setting("method", "nuts")}, or another sampler.");
        }
    }
}
