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
            new Panel(profile.Label, Chart(profile, $"profile-{index}"), profile.Verdict))];
        return Html.Page(title,
        [
            Html.Text("h1", title),
            Html.Text("p", $"{fit.Settings.Model!.Name}, for a series of {SeasonText.Extent(fit.Series)}. "
                + CheckTables.ProfileMethod, "quiet"),
            Html.Box(warnings.Concat(profiles.Select(profile => profile.Reason).OfType<string>()), warns: true),
            Html.Table(table.Headings, table.Rows.Select(row => (row, (string?)null))),
            panels.Length == 0 ? "" : Html.Section("The curves",
                "The counts rule out the values at which a curve lies below the dashed line. "
                    + "A curve that stays above it on one side, or both, is not identified.",
                Html.Panels(panels)),
        ]);
    }

    private static string Chart(Profile profile, string id)
    {
        double[] values = [.. profile.Curve.Select(point => point.Value)], heights = [.. profile.Curve.Select(point => -point.Fall)];
        double cutOff = profile.CutOff!.Value;
        var across = values[0] > 0 ? Axes.Log(profile.Label, values.Cast<double?>()) : Axes.Linear(profile.Label);
        return new Figure(id, $"The profile likelihood of {profile.Label}: {profile.Verdict}")
            .Line(null, values, heights, new Pen(Palette.Blue)).Points(null, values, heights, Palette.Blue).Threshold(-cutOff)
            .Markup(across, new(Axes.Linear("Relative log likelihood")) { ["range"] = new[] { -1.8 * cutOff, 0.15 * cutOff } });
    }
}
