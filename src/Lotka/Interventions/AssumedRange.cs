using Lotka.Fitting;
using Lotka.Numerics;
using Lotka.Results;

namespace Lotka.Interventions;

/// <summary>
/// The factors by which a fit's R0 moves when any one of its assumptions does, as its report gives them.
/// A scenario's R0 is taken to move by the same factors.
/// </summary>
/// <param name="Weightiest">A sentence on the assumptions that matter most, if any matters much.</param>
internal sealed record AssumedRange(double Least, double Most, string? Weightiest)
{
    /// <summary>
    /// Null when no assumption could be moved; or when the intervals carry the rates, and nothing else matters much.
    /// </summary>
    public static AssumedRange? Of(FitResult fit, SeasonResult season, Workers workers)
    {
        var effects = Sensitivity.OfFit(fit, new ReportDraws(fit.Model), workers);
        double r0 = fit.HeadlineR0(season)!.Value;
        string? weightiest = Sensitivity.Weightiest(effects, season.Name, r0);
        return Sensitivity.Range(effects, season.Name, r0) is var (least, most)
            && (weightiest is not null || !fit.Settings.CarriesRanges)
            ? new(least / r0, most / r0, weightiest)
            : null;
    }

    public Estimate? R0(Estimate? r0) => r0 is null ? null : new(r0.Value, Least * r0.Value, Most * r0.Value);

    /// <summary>
    /// The coverage needed at each end, read off the median curve. An end is null where full coverage is not enough.
    /// </summary>
    public Estimate? Coverage(CoverageAnswer? answer)
    {
        if (answer is not { Needed.Value: var needed } || Array.Exists(answer.Curve, r0 => r0 is null))
            return null;
        var (least, most) = (Crossing(answer.Curve!, Least), Crossing(answer.Curve!, Most));
        return new(needed, Math.Min(needed, least ?? 1), most is null ? null : Math.Max(needed, most.Value));
    }

    // Between the curve's points, log R0 is nearly straight.
    private static double? Crossing(Estimate[] curve, double factor)
    {
        double[] logs = Array.ConvertAll(curve, r0 => Math.Log(factor * r0.Value)), at = CoverageSearch.Coverages;
        return Array.FindIndex(logs, log => log <= 0) switch
        {
            < 0 => null,
            0 => 0,
            var under =>
                at[under - 1] + (at[under] - at[under - 1]) * logs[under - 1] / (logs[under - 1] - logs[under]),
        };
    }
}
