using Lotka.Fitting;
using Lotka.Reports.Pages;

namespace Lotka.Reports;

public static partial class HtmlPages
{
    /// <summary>
    /// A fit's report. If a saved fit's draws cannot be read, the page says so and leaves out what needs them.
    /// </summary>
    public static string ToHtml(this FitResult fit)
    {
        ArgumentNullException.ThrowIfNull(fit);
        return FitReport.Page(fit);
    }
}
