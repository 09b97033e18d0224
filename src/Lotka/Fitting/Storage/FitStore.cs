namespace Lotka.Fitting;

/// <summary>Fits into a folder. The folder appears whole or not at all, and no earlier result is lost.</summary>
internal static class FitStore
{
    /// <summary>Runs a plan and saves the fit.</summary>
    /// <param name="report">Makes the text of report.html.</param>
    /// <exception cref="InputException">The folder holds something else, is in use, or cannot be written.</exception>
    public static FitResult Run(FitPlan plan, string folder, Func<FitResult, string> report, Action<FitProgress>? progress,
        CancellationToken cancellation)
    {
        using var workspace = Workspace.Claim(folder, () => FitInputs.Of(plan.Series, plan.Settings, folder));
        var fit = Fit.Execute(plan, progress, cancellation);
        workspace.Publish(staging => FitFolder.Write(fit, staging, folder, report));
        return fit;
    }

    /// <summary>Saves a fit that is already made.</summary>
    /// <inheritdoc cref="Run"/>
    public static void Save(FitResult fit, string folder, Func<FitResult, string> report)
    {
        using var workspace = Workspace.Claim(folder, () => FitInputs.Of(fit.Series, fit.Settings, folder));
        workspace.Publish(staging => FitFolder.Write(fit, staging, folder, report));
    }
}
