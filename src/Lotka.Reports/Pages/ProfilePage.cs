using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;
using Lotka.Results;

namespace Lotka.Reports.Pages;

/// <summary>The page that <c>profile --out</c> writes.</summary>
internal static class ProfilePage
{
    public static string Of(FitResult fit, IReadOnlyList<Profile> profiles, IEnumerable<string> warnings)
    {
        var table = CheckTables.Of(profiles);
        string title = fit.Series.Region is { } region ? $"{table.Title}: {region}" : table.Title;
        Panel[] panels = [.. profiles.Where(profile => profile.Curve.Count > 1).Select((profile, index) =>
            new Panel(profile.Label, Html.Chart($"profile-{index}", DiagnosticCharts.ProfileLikelihood(profile)), profile.Verdict))];
        return Html.Page(title,
        [
            Html.Text("h1", title),
            Html.Text("p", $"{fit.Settings.Model!.Name}, for a series of {SeasonText.Extent(fit.Series)}. "
                + CheckTables.ProfileMethod, "quiet"),
            Html.Box(warnings.Concat(profiles.Select(profile => profile.Reason).OfType<string>()), warns: true),
            Html.Table(table.Headings, table.Rows),
            panels.Length == 0 ? "" : Html.Section("The curves",
                "The counts rule out the values at which a curve lies below the dashed line. "
                    + "A curve that stays above it on one side, or both, is not identified.",
                Html.Panels(panels)),
        ]);
    }
}
