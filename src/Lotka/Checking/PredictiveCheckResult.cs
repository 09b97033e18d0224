using System.Globalization;
using Lotka.Views;

namespace Lotka.Checking;

/// <summary>The prior and posterior predictive checks of a fit.</summary>
[TypeFormatterSource]
public sealed class PredictiveCheckResult : IResult
{
    internal PredictiveCheckResult(PredictiveCheck[] checks, string[] warnings, string[] remarks) =>
        (Checks, Warnings, Remarks) = (checks, warnings, remarks);

    /// <summary>One for each feature of the series, and for each season's total.</summary>
    public IReadOnlyList<PredictiveCheck> Checks { get; }

    /// <summary>What the checks found, in sentences.</summary>
    public IReadOnlyList<string> Findings
    {
        get
        {
            string fitted = Missed(check => check.Posterior) is { Length: > 0 } posterior
                ? $"The fitted model does not reproduce: {posterior}."
                : "The fitted model reproduces every feature that was checked.";
            return Missed(check => check.Prior) is { Length: > 0 } prior
                ? [fitted, $"Series from the priors alone almost never match: {prior}."]
                : [fitted];
        }
    }

    /// <inheritdoc/>
    public IReadOnlyList<string> Warnings { get; }

    IReadOnlyList<string> IResult.Notes => [];

    View IResult.View => View.Join(Table(Checks), View.Sentences(string.Join(' ', Findings)), View.Sentences(Method));

    /// <summary>What the simulated series are, where that is not as usual.</summary>
    internal IReadOnlyList<string> Remarks { get; }

    internal string Method => string.Join(' ', Remarks.Prepend(
        $"Each range holds 95% of {PredictiveChecks.Replicates} simulated series, and p is the share of them above the "
        + "observed value. A p near 0 or 1 means that the model does not reproduce that feature. "
        + "The prior's ranges should be wide."));

    /// <inheritdoc/>
    public string ToJson()
    {
        static RangeJson? Of(PredictiveDistribution? simulated) =>
            simulated is { Range: var range } ? new(range.Value, range.Lower, range.Upper, simulated.PValue) : null;
        var checks = Checks.Select(check =>
            new CheckJson(check.Statistic, check.Season, check.Observed, Of(check.Posterior), Of(check.Prior)));
        return JsonText.Of(new Json(checks, Warnings, Findings.Concat(Remarks)), CheckingJson.Default);
    }

    /// <summary>The checks and the findings.</summary>
    public override string ToString() => View.Of(this).ToString();

    internal static View Table(IEnumerable<PredictiveCheck> checks) =>
        View.Table("", ["Feature", ">Observed", ">Fitted range", ">p", ">Prior range", ">p"], checks.Select(Row));

    // A p that marks a miss has a star.
    private static string[] Row(PredictiveCheck check)
    {
        string Cell(double? value) => Short(value!.Value, check.Test.IsCount);
        string Star(PredictiveDistribution one) => one.Misses ? "*" : "";
        string[] Cells(PredictiveDistribution? one) => one is null
            ? ["-", "-"]
            : [$"{Cell(one.Range.Lower)} to {Cell(one.Range.Upper)}", Star(one) + Short(one.PValue, false)];
        return [check.Test.Label, Cell(check.Observed), .. Cells(check.Posterior), .. Cells(check.Prior)];
    }

    // At most six characters, so that the table fits a terminal.
    private static string Short(double value, bool isCount) => value.ToString(
        Math.Abs(value) switch { < 9.995 when !isCount => "F2", < 999_999.5 => "F0", < 9.95e9 => "0.00e0", _ => "0e0" },
        CultureInfo.InvariantCulture);

    private string Missed(Func<PredictiveCheck, PredictiveDistribution?> kind) => string.Join("; ", Checks
        .Where(check => kind(check) is { Misses: true })
        .Select(check => char.ToLowerInvariant(check.Test.Label[0]) + check.Test.Label[1..]));

    internal sealed record Json(IEnumerable<CheckJson> Checks, IEnumerable<string> Warnings, IEnumerable<string> Notes);

    internal sealed record CheckJson(
        string Statistic, string? Season, double Observed, RangeJson? Posterior, RangeJson? Prior);

    internal sealed record RangeJson(double Estimate, double? Lower, double? Upper, double P);
}
