using Lotka.Checking;
using Lotka.Reports.Pages;

namespace Lotka.Reports;

public static partial class HtmlPages
{
    /// <summary>The intervals, and each profile's curve.</summary>
    public static string ToHtml(this ProfileResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return ProfilePage.Of(result);
    }
}
