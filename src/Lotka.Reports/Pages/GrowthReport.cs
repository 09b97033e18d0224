using Lotka.Reports.Pages.Sections;
using Lotka.Reports.Rendering;
using Lotka.Results;
using Lotka.Storage;

namespace Lotka.Reports.Pages;

/// <summary>The growth-rate part of a report, as a page of its own.</summary>
internal static class GrowthReport
{
    /// <param name="command">What made it, if a front end says.</param>
    public static string Page(GrowthView growth, IEnumerable<string> warnings, string? command)
    {
        string maker = $"Made by Lotka {FitFolder.ProgramVersion}.";
        return Html.Page(SeriesText.Title("Growth of malaria cases", growth.Series),
        [
            Html.Text("p", SeriesText.Subtitle(growth.Series), "quiet"),
            Html.Box([
                Opening.Rise(growth) ?? "No season has a rise that gives an R0. The notes under the table say why.",
                "These figures describe each season's rise, not its year, so they do not tell whether malaria would "
                    + $"persist. That takes annual R0, which {Advice.Operation("fit")} gives.",
            ]),
            Html.Box(warnings, warns: true),
            GrowthSections.Cases(growth),
            SeasonSections.Table(growth), GrowthSections.Rises(growth), GrowthSections.Relation(growth),
            AssumptionSections.OfRise(growth), SeriesText.Reading(growth.Series, growth.Series.Notes, growth.Seasons),
            Html.Section("Methods", "", Html.Terms([MethodSections.Growth, MethodSections.Equations(growth.Model)])),
            command is null
                ? Html.Text("p", maker, "quiet")
                : Html.Section("To repeat this", maker, Html.Command(command)),
        ]);
    }
}
