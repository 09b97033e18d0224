using Lotka.Checking;
using Lotka.Fitting;
using Lotka.Reports.Rendering;

namespace Lotka.Reports.Pages.Sections;

/// <summary>The predictive checks in a fit's report.</summary>
internal static class CheckSection
{
    public static string Of(FitResult fit)
    {
        if (PredictiveChecks.Of(fit) is not { } checks)
            return "";

        // A row for every season would bury the rest.
        var table = CheckTables.Of(checks.Checks.Where(check =>
            check.Statistic.Season is null || check.Posterior is { Misses: true } || check.Prior is { Misses: true }));
        return Html.Section(
            table.Title,
            string.Join(' ', checks.Findings),
            Html.Table(table.Headings, table.Rows),
            Html.Text("p", string.Join(' ', checks.Notes.Prepend(PredictiveChecks.Method)), "quiet"));
    }
}
