using Lotka.Data;
using Lotka.Data.Words;
using Lotka.Fitting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The charts of the growth rates, which need no fit.</summary>
internal static class GrowthSections
{
    public static string Cases(GrowthView growth) => Html.Section(
        "Reported cases", "The shaded spans are the rises that the growth rates are fitted to.", Html.Chart("cases",
            SeriesCharts.Cases(growth.Series, growth.Rises.Select(rise => rise.Window).OfType<Period>())));

    public static string Rises(GrowthView growth)
    {
        Panel Rise(SeasonResult season, int index) =>
            SeriesCharts.Rise(growth, season, growth.Rises[index]) is { } chart
                ? new(season.Name, Html.Chart($"rise-{index}", chart), Pace(season))
                : new(season.Name, "", "No counts");
        Panel[] panels = [.. growth.Seasons.Select(Rise)];
        bool anyZero = growth.Series.Observations.Any(row => row.Cases == 0);
        return Html.Section(panels.Length > 1 ? "Each season's rise" : "The rise",
            $"Cases a {Phrase.Noun(growth.Series.Kind)} on a log scale, where steady growth is a straight line. "
            + "The shaded window is the rise, and the slope of the line through it is the growth rate λ."
            + (anyZero ? " Triangles at the bottom are counts of zero." : "") + (growth.IsCorrected
                ? " The counts are corrected for imported cases and changes in reporting or population."
                : ""),
            Html.Element("div", Html.Panels(panels, small: panels.Length > 2), panels.Length > 2 ? "many" : null));
    }

    public static string Relation(GrowthView growth)
    {
        if (growth.Latest is not { } latest)
            return "";
        return Html.Section(
            "From growth rate to R0", $"The Euler–Lotka relation of {growth.Model.Name} "
                + $"turns each growth rate into the R0 of that rise. The bars of {latest.Name} are 95% intervals: "
                + "across for λ, and upward for R0 when the assumed rates are uncertain too.",
            Html.Chart("relation", SeriesCharts.Relation(growth, latest)));
    }

    private static string Pace(SeasonResult season) =>
        season.Lambda is { } lambda ? $"λ {SeasonText.Cell(lambda with { Lower = null, Upper = null }, 100)}% a day"
        : season.HasFewCases || season.Flags.Contains(SeasonFlags.FewCasesInRise) ? "Too few cases"
        : season.Flags.Contains(SeasonFlags.TooFewPeriods) ? "Too few counts"
        : "No clear rise";
}
