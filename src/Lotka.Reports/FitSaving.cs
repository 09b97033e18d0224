using Lotka.Fitting;
using Lotka.Storage;

namespace Lotka.Reports;

/// <summary>Saves fits with their reports.</summary>
public static class FitSaving
{
    /// <summary>
    /// Writes the fit's folder as the command line does, whole or not at all, and returns the path of its report.html.
    /// It replaces an earlier fit, but nothing else. <see cref="FitResult.Open"/> and every command read it.
    /// </summary>
    /// <exception cref="InputException">
    /// The folder holds something else or cannot be written, or the fit came from a folder.
    /// </exception>
    public static string Save(this FitResult fit, string folder)
    {
        ArgumentNullException.ThrowIfNull(fit);
        if (fit.WarmUp is null && !fit.Settings.FindsMode)
            throw new InputException("This fit was opened from a folder, which alone holds all its draws. "
                + "Copy that folder instead.");
        FitStore.Save(fit, folder, HtmlPages.ToHtml);
        return Path.Combine(folder, FitFolder.Report);
    }
}
