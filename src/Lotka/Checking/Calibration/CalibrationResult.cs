using Lotka.Models;
using Lotka.Planning;
using Lotka.Views;

namespace Lotka.Checking;

/// <summary>What a simulation-based calibration found.</summary>
[TypeFormatterSource]
public sealed class CalibrationResult : IResult
{
    private const double Level = 0.01, LeastCoverage = 0.92, MostCoverage = 0.98, LeastConverged = 0.9;
    private const int EnoughRuns = 100;

    private readonly Replication[] replications;

    internal CalibrationResult(FitPlan design, PriorSeries simulated, Replication[] replications)
    {
        (Design, Simulated, this.replications) = (design, simulated, replications);
        string[] names = [.. replications.SelectMany(one => one.Ranks).Select(rank => rank.Quantity).Distinct()
            .OrderBy(name => name != Replication.Annual)];
        LeastPValue = Level / names.Length;
        Quantities = Array.ConvertAll(names, name => new QuantityCalibration(name, replications, LeastPValue));
        (Faults, Warnings, Notes) = ([.. FindFaults()], [.. FindWarnings()], [.. design.Notes, .. IdleValues(design)]);
    }

    /// <summary>Whether no fault was found. That checks the computation, not whether the model suits real cases.</summary>
    public bool Passed => Faults.Count == 0;

    /// <summary>What is wrong, in sentences.</summary>
    public IReadOnlyList<string> Faults { get; }

    /// <summary>The number of series that were fitted.</summary>
    public int Runs => replications.Length;

    /// <summary>The number of fits that converged. Only they are ranked.</summary>
    public int Converged => replications.Count(replication => replication.Failure is null);

    /// <summary>The share of 95% intervals of annual R0, or an outbreak's, that held the truth; null with none.</summary>
    public Estimate? Coverage => Quantities.FirstOrDefault(quantity => quantity.Name == Headline)?.Coverage;

    /// <summary>The R0s, the parameters, the knots and the log likelihood.</summary>
    public IReadOnlyList<QuantityCalibration> Quantities { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> Notes { get; }

    View IResult.View => CalibrationView.Of(this);

    internal FitPlan Design { get; }

    internal PriorSeries Simulated { get; }

    /// <summary>With Bonferroni's correction, a right fit's ranks are faulted once in a hundred calibrations.</summary>
    internal double LeastPValue { get; }

    internal IEnumerable<UnconvergedRun> Unconverged =>
        from entry in replications.Index()
        where entry.Item.Failure is not null
        select new UnconvergedRun(entry.Index + 1, Simulated.Kept[entry.Index].Series.Total, entry.Item.Failure!);

    private string Headline => Design.Problem.Seasonal ? Replication.Annual : Replication.Outbreak;

    /// <inheritdoc/>
    public string ToJson() => JsonText.Of(CalibrationJson.Of(this), CheckingJson.Default);

    /// <summary>The design, each quantity's coverage and ranks, and the verdict.</summary>
    public override string ToString() => View.Of(this).ToString();

    private static IEnumerable<string> IdleValues(FitPlan design) =>
        from name in design.Settings.SetIn(design.Problem.Model).Keys
        where design.Problem.Model.Members(name).All(parameter => parameter.Role == ParameterRole.Transmission)
        select $"{Advice.Setting("set", name)} has no effect: the transmission curve takes its place.";

    private IEnumerable<string> FindFaults()
    {
        if (Quantities.Where(one => !one.Uniform).Select(one => one.Name).ToArray() is [_, ..] uneven)
            yield return $"The ranks of {string.Join(", ", uneven)} are not uniform.";
        if (Coverage is { Upper: < LeastCoverage } or { Lower: > MostCoverage })
        {
            yield return $"The coverage of {Headline} is clearly outside {Wording.Count(100 * LeastCoverage)}% to "
                + $"{Wording.Count(100 * MostCoverage)}%.";
        }
        var converging = Checking.Coverage.Of(replications.Select(replication => new[] { replication.Failure is null }));
        if (converging is { Upper: < LeastConverged } or { Value: <= 0.5 })
            yield return $"{Wording.Count(Runs - Converged)} of {Wording.Count(Runs, "fit")} did not converge.";
    }

    private IEnumerable<string> FindWarnings()
    {
        foreach (var (run, cases, reason) in Unconverged)
            yield return $"Series {run}, with {Wording.Count(cases, "case")}, is left out. {reason}";
        if (Converged < EnoughRuns)
            yield return $"With fewer than {EnoughRuns} fits, only a gross fault can show. Raise {Advice.Setting("runs")}.";
        if (Converged > 0 && Quantities.All(quantity => quantity.Name != Headline))
            yield return "The periods cover no whole season, so annual R0 is not checked.";
    }
}

/// <param name="Run">From 1.</param>
internal sealed record UnconvergedRun(int Run, long Cases, string Reason);
