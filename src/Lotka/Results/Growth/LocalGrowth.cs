using Lotka.Data;
using Lotka.Likelihood;

namespace Lotka.Results;

/// <summary>Each season's rise, from the local cases as they would be if reporting stayed the same.</summary>
internal static class LocalGrowth
{
    public static IEnumerable<SeasonRise> Rises(CaseSeries series, Problem problem, int seasonStart)
    {
        var (surveillance, window) = (problem.Surveillance, problem.Seasonal ? null : problem.Series.Span);
        var counted = SeasonGrowth.Rises(series, seasonStart, window);
        var local = surveillance.Local(series);
        var rises = local.Observations.SequenceEqual(series.Observations) ? counted
            : window is null ? GrowthRates.BySeason(local, seasonStart)
            : [GrowthRates.InWindow(local, window)];
        return rises.Zip(counted, (rise, whole) => Reconciled(rise, whole, surveillance));
    }

    // Whether the counts can support the fit's figures is a matter of all the cases, imported or not.
    private static SeasonRise Reconciled(SeasonRise rise, SeasonRise whole, Surveillance surveillance)
    {
        if (whole.Flags.Contains(SeasonFlags.FewCases))
            return whole;
        if (surveillance.EstimatedChanges.Any(change =>
            change.Day > rise.Window?.Start && change.Day <= rise.Window.End))
            return new SeasonRise(rise.Season, null, null, [.. rise.Flags, SeasonFlags.ReportingChange]);
        return rise with
        {
            Flags = [.. rise.Flags.Select(flag => flag == SeasonFlags.FewCases ? SeasonFlags.FewLocalCases : flag)],
        };
    }
}
