using Lotka.Results;

namespace Lotka.Reports.Charts;

internal static class BatchCharts
{
    /// <param name="verdicts">The regions' verdicts in each of the seasons.</param>
    public static Chart Verdicts(string[] seasons, IEnumerable<SeasonVerdict?>[] verdicts)
    {
        Layer Side(string name, SeasonVerdict side, string colour) =>
            Layer.Bars(name, seasons, verdicts.Select(regions => regions.Count(own => own == side)), colour);
        return new("Regions above and below the threshold, by season", "", Axis.FromZero("Regions"),
        [
            Side("Above 1", SeasonVerdict.Above, Palette.Vermilion),
            Side("Cannot tell", SeasonVerdict.Unsure, Palette.Grey),
            Side("Below 1", SeasonVerdict.Below, Palette.Blue),
        ])
        { IsStacked = true };
    }
}
