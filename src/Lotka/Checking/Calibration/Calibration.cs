using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Planning;

namespace Lotka.Checking;

/// <summary>
/// Simulation-based calibration. If series come from the prior and the fit is right, the truth is just one more draw from each
/// posterior: its rank among the draws is uniform, and 95% intervals hold it 95% of the time.
/// </summary>
/// <param name="Design">The periods, the start, the model and the settings that every fit shares.</param>
internal sealed record Calibration(FitPlan Design, PriorSeries Simulated, IReadOnlyList<Replication> Replications)
{
    public const int UsualRuns = 200, LeastRuns = 2, MostRuns = 5000;

    /// <summary>The chance, over all quantities together, of finding fault with the ranks of a right fit.</summary>
    public const double Level = 0.01;

    private const double LeastCoverage = 0.92, MostCoverage = 0.98, LeastConverged = 0.9;

    /// <summary>The headline R0 first.</summary>
    public QuantityCalibration[] Quantities { get; } =
    [
        .. Replications.SelectMany(replication => replication.Ranks).Select(rank => rank.Quantity).Distinct().OrderBy(name => name != Replication.Annual)
            .Select(name => QuantityCalibration.Of(name, Replications)),
    ];

    public int Converged => Replications.Count(replication => replication.Failure is null);

    /// <summary>Annual R0, or an outbreak's R0; null when no fit gave one.</summary>
    public QuantityCalibration? Headline =>
        Array.Find(Quantities, check => check.Name == (Design.Problem.Seasonal ? Replication.Annual : Replication.Outbreak));

    public bool Passed => !Faults.Any();

    /// <summary>What is wrong, in sentences.</summary>
    public IEnumerable<string> Faults
    {
        get
        {
            if (Quantities.Where(check => !IsUniform(check)).Select(check => check.Name).ToArray() is [_, ..] uneven)
                yield return $"The ranks of {string.Join(", ", uneven)} are not uniform.";
            if (Headline is { Coverage: { Upper: < LeastCoverage } or { Lower: > MostCoverage } })
                yield return $"The coverage of {Headline.Name} is clearly outside {Wording.Count(100 * LeastCoverage)}% to "
                    + $"{Wording.Count(100 * MostCoverage)}%.";
            if (Coverage.Of(Replications.Select(replication => new[] { replication.Failure is null })) is { Upper: < LeastConverged } or { Value: <= 0.5 })
                yield return $"{Wording.Count(Replications.Count - Converged)} of {Wording.Count(Replications.Count, "fit")} did not converge.";
        }
    }

    /// <summary>Simulates the series, and fits them, one to a thread.</summary>
    /// <param name="truth">The problem that the series come from, if it is not the one that is fitted. It has the same unknowns.</param>
    /// <exception cref="InputException">The design cannot be calibrated.</exception>
    public static Calibration Run(FitPlan design, int runs, Workers workers, Action<RunProgress>? progress = null,
        Likelihood.Problem? truth = null)
    {
        Check(design.Settings, runs);
        var simulated = PriorSeries.Of(truth ?? design.Problem, runs, design.Random.Split("prior series"), workers);
        var (random, gate, done) = (design.Random.Split("trials"), new Lock(), 0);
        progress?.Invoke(new RunProgress("Fitting", 0, runs));
        return new(design, simulated, workers.Map(runs, run =>
        {
            var replication = Replication.Of(design, simulated.Kept[run], random.Split(run), workers.Cancellation);
            lock (gate)
                progress?.Invoke(new RunProgress($"Fitted {++done} of {runs} series", done, runs - done));
            return replication;
        }));
    }

    public bool IsUniform(QuantityCalibration check) => check.PValue >= Level / Quantities.Length;

    private static void Check(FitSettings settings, int runs)
    {
        if (runs is < LeastRuns or > MostRuns)
            throw new InputException($"--runs {runs}: give {LeastRuns} to {Wording.Count(MostRuns)}. The default is {UsualRuns}.");
        string? reason = settings.FindsMode ? "gives no intervals to check"
            : settings.Method == FitMethod.Pmmh ? "fits the stochastic model, and calibrate simulates the deterministic one"
            : null;
        if (reason is not null)
            throw new InputException($"The method {Wording.Word(settings.Method)} {reason}. Add --method nuts, or another sampler.");
    }
}
