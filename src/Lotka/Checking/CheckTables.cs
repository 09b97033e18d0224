using System.Globalization;
using Lotka.Analysis;

namespace Lotka.Checking;

/// <summary>Profiles and predictive checks as the terminal and the pages show them.</summary>
internal static class CheckTables
{
    public const string ProfileMethod = "Intervals are 95%. No parameter has a prior: at each value all the other estimated parameters "
        + "are fitted again by maximum likelihood, with any knots integrated out.";

    public static TextTable Of(IEnumerable<Profile> profiles) =>
        new("Profile likelihoods", ["Profile of", ">Estimate", ">Lower", ">Upper", "Verdict"],
        [.. profiles.Select(profile =>
            (string[])[profile.Label, Known(profile.Estimate), Known(profile.Lower), Known(profile.Upper), profile.Verdict])]);

    /// <summary>A p that marks a miss has a star.</summary>
    public static TextTable Of(IEnumerable<PredictiveCheck> checks) =>
        new("Predictive checks", ["Feature", ">Observed", ">Fitted range", ">p", ">Prior range", ">p"],
    [
        .. checks.Select(check => (string[])[check.Statistic.Label, Short(check.Observed, check.Statistic.IsCount),
            .. Cells(check.Posterior, check.Statistic.IsCount), .. Cells(check.Prior, check.Statistic.IsCount)]),
    ]);

    private static string Known(double? value) => value is null ? "-" : Wording.Number(value);

    private static string[] Cells(PredictiveDistribution? predicted, bool isCount) => predicted is { Range: var range }
        ? [$"{Short(range.Lower!.Value, isCount)} to {Short(range.Upper!.Value, isCount)}",
            (predicted.Misses ? "*" : "") + Short(predicted.PValue, false)]
        : ["-", "-"];

    // At most six characters, so that the table fits a terminal.
    private static string Short(double value, bool isCount) => value.ToString(
        Math.Abs(value) switch { < 9.995 when !isCount => "F2", < 999_999.5 => "F0", < 9.95e9 => "0.00e0", _ => "0e0" },
            CultureInfo.InvariantCulture);
}
