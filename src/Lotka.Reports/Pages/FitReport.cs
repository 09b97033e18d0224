using Lotka.Reports.Pages.Sections;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages;

/// <summary>
/// A fit's report.html. The answer comes first, then what it rests on, then what a statistician would check.
/// </summary>
internal static class FitReport
{
    /// <param name="scriptPath">As for <see cref="Html.Page"/>.</param>
    public static string Page(FitView view, string? scriptPath = null)
    {
        var fit = view.Fit;
        return Html.Page(SeriesText.Title("Malaria transmission", fit.Series),
        [
            Html.Text("p", SeriesText.Subtitle(fit.Series), "quiet"),
            Opening.Of(view),
            Html.Parts(
                new("Results",
                [
                    SeasonSections.AnnualR0(view), DoubtSection.Of(view),
                    CourseSections.Cases(fit), SeasonSections.Table(view), CourseSections.Transmission(view),
                    fit.Diagnostics.Converged && view.DrawsFault is null ? ClimateSection.Of(fit) : "",
                    GrowthSections.Rises(view.Growth), GrowthSections.Relation(view.Growth),
                    CompartmentSection.Of(view),
                ]),
                new("What the figures rest on",
                [
                    SeriesText.Reading(fit.Series, fit.Notes, fit.Seasons), AssumptionSections.Assumed(view),
                    AssumptionSections.OfFit(view), AssumptionSections.OfRise(view.Growth),
                ]),
                new("For the statistician",
                [
                    DiagnosticSections.Summary(view), ParameterSections.Priors(view), ParameterSections.Chains(view),
                    DiagnosticSections.Residuals(view), DiagnosticSections.Predictive(view),
                    MethodSections.Methods(view), MethodSections.Repeat(fit),
                ])),
        ], scriptPath);
    }
}
