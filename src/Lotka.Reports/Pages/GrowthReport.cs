using Lotka.Reports.Pages.Sections;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Reports.Pages;

/// <summary>The page that <c>r0 --out</c> writes: the growth-rate part of a report alone.</summary>
internal static class GrowthReport
{
    /// <param name="command">The command line that made it.</param>
    public static string Page(GrowthView growth, IEnumerable<string> warnings, string command)
    {
        string title = SeriesText.Title("Growth of malaria cases", growth.Series);
        return Html.Page(title,
        [
            Html.Text("h1", title),
            Html.Text("p", SeriesText.Subtitle(growth.Series), "quiet"),
            Html.Box([
                Opening.Rise(growth) ?? "No season has a rise that gives an R0. The notes under the table say why.",
                "These figures describe each season's rise, not its year, so they do not tell whether malaria would persist. "
                    + "That takes annual R0, which lotka fit gives.",
            ]),
            Html.Box(warnings, warns: true),
            GrowthSections.Cases(growth), SeasonSections.Table(growth), GrowthSections.Rises(growth), GrowthSections.Relation(growth),
            AssumptionSections.OfRise(growth), SeriesText.Reading(growth.Series, growth.Series.Notes, growth.Seasons),
            Html.Section("Methods", "", Html.Terms([MethodSections.Growth, MethodSections.Equations(growth.Model)])),
            Html.Section("To repeat this", $"Made by Lotka {FitFolder.ProgramVersion}.", Html.Command(command)),
        ]);
    }
}
