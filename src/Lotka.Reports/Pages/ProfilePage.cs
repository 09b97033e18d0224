using Lotka.Checking;
using Lotka.Reports.Charts;
using Lotka.Reports.Rendering;

namespace Lotka.Reports.Pages;

internal static class ProfilePage
{
    public static string Of(ProfileResult result)
    {
        var fit = result.Fit;
        Panel[] panels = [.. result.Profiles.Where(profile => profile.Curve.Count > 1)
            .Select((profile, index) => new Panel(profile.Label,
                Html.Chart($"profile-{index}", DiagnosticCharts.ProfileLikelihood(profile)), profile.Verdict))];
        return Html.Page("Profile likelihoods" + (fit.Series.Region is { } region ? $": {region}" : ""),
        [
            Html.Text("p", $"{fit.Settings.Model!.Name}, for a series of {fit.Series.Extent}. "
                + ProfileResult.Method, "quiet"),
            Html.Box(result.Warnings.Concat(result.Reasons), warns: true),
            Html.Tables(result.Table),
            panels.Length == 0 ? "" : Html.Section("The curves",
                "The counts rule out the values at which a curve lies below the dashed line. "
                    + "A curve that stays above it on one side, or both, is not identified.",
                Html.Panels(panels)),
        ]);
    }
}
