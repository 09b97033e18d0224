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

        // A series that no file gave has nothing to say about its reading.
        var notes = design.Series.Source is null ? IdleSettings.Notes(design.Asked, design.Problem) : design.Notes;
        var replaced = design.Problem.Model.ReplacedValues();
        (Faults, Warnings, Notes) = ([.. FindFaults()], [.. FindWarnings()], [.. notes, .. replaced]);
    }

    /// <summary>Whether no fault was found. That vouches for the computation, not for the model.</summary>
    public bool Passed => Faults.Count == 0;

    /// <summary>What is wrong, in sentences.</summary>
    public IReadOnlyList<string> Faults { get; }

    /// <summary>The number of series that were fitted.</summary>
    public int Runs => replications.Length;

    /// <summary>The number of fits that converged. Only they are ranked.</summary>
    public int Converged => replications.Count(replication => replication.Failure is null);

    /// <summary>The share of 95% intervals of annual R0, or an outbreak's, that held the truth, if any.</summary>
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

    private IEnumerable<string> FindFaults()
    {
        if (Quantities.Where(one => !one.Uniform).Select(one => one.Name).ToArray() is [_, ..] uneven)
            yield return $"The ranks of {string.Join(", ", uneven)} are not uniform.";
        if (Coverage is { Upper: < LeastCoverage } or { Lower: > MostCoverage })
        {
            yield return $"The coverage of {Headline} is clearly outside {Wording.Count(100 * LeastCoverage)}% to "
                + $"{Wording.Count(100 * MostCoverage)}%.";
        }
        var converging = Checking.Coverage.Of(replications.Select(one => new[] { one.Failure is null }));
        if (converging is { Upper: < LeastConverged } or { Value: <= 0.5 })
            yield return $"{Wording.Count(Runs - Converged)} of {Wording.Count(Runs, "fit")} did not converge.";
    }

    private IEnumerable<string> FindWarnings()
    {
        foreach (var (run, cases, reason) in Unconverged)
            yield return $"Series {run}, with {Wording.Count(cases, "case")}, is left out. {reason}";
        if (Converged < EnoughRuns)
        {
            yield return $"With fewer than {EnoughRuns} fits, only a gross fault can show. "
                + $"Raise {Advice.Setting("runs")}.";
        }
        if (Converged > 0 && Quantities.All(quantity => quantity.Name != Headline))
            yield return "The periods cover no whole season, so annual R0 is not checked.";
    }
}

/// <param name="Run">From 1.</param>
internal sealed record UnconvergedRun(int Run, long Cases, string Reason);
