using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Reports;

/// <summary>
/// Fits into a folder, with its report. A fit that is cancelled or killed there can be finished later.
/// </summary>
public static class FitJob
{
    /// <summary>
    /// Fits the series and writes its folder, whole or not at all. It replaces an earlier fit, but nothing else. If the
    /// same fit was interrupted there, it carries on.
    /// </summary>
    /// <exception cref="InputException">
    /// There can be no such fit, or the folder is in use or cannot be written.
    /// </exception>
    /// <exception cref="OperationCanceledException">The fit was cancelled.</exception>
    public static FitResult Run(CaseSeries cases, string folder, FitSettings? settings = null,
        RunContext? context = null)
    {
        ArgumentNullException.ThrowIfNull(cases);
        return FitStore.Run(new FitPlan(cases, settings ?? new()), folder, HtmlPages.ToHtml, context ?? new());
    }

    /// <summary>
    /// Finishes an interrupted fit, with the very draws of an uninterrupted one; or opens a finished one.
    /// </summary>
    /// <exception cref="InputException">There is neither, or the fit is still running.</exception>
    /// <exception cref="OperationCanceledException">The fit was cancelled again.</exception>
    public static FitResult Resume(string folder, RunContext? context = null) =>
        FitStore.Resume(folder, HtmlPages.ToHtml, context ?? new());
}
