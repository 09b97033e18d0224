using Lotka.Reports.Pages;
using Lotka.Results;

namespace Lotka.Reports;

public static partial class HtmlPages
{
    /// <summary>The page of each season's rise, and of the relation that turns it into R0.</summary>
    /// <param name="growth">The growth rates.</param>
    /// <param name="command">What would repeat them, for the page's end.</param>
    public static string ToHtml(this GrowthResult growth, string? command = null)
    {
        ArgumentNullException.ThrowIfNull(growth);
        return GrowthReport.Page(new(growth.Series, growth.Model, growth.Seasons, growth.Rises),
            growth.Warnings, command);
    }
}
