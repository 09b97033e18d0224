using System.Security.Cryptography;
using System.Text;
using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;
using Lotka.Storage;

namespace Lotka.Regions;

/// <summary>
/// A region's fit and the folder that is to hold it. The work is done when that folder holds a whole fit of the same
/// inputs, so there is no separate record that a killed batch could leave out of step.
/// </summary>
internal sealed class RegionWork
{
    /// <exception cref="InputException">The region's series and settings cannot give a fit.</exception>
    public RegionWork(BatchRegion region, string folder)
    {
        (Region, Folder) = (region, folder);
        var plan = region.Plan();
        Content = ContentOf(plan.Series, plan.Settings);
    }

    public BatchRegion Region { get; }

    public string Folder { get; }

    /// <summary>A hash of all that decides the fit.</summary>
    public string Content { get; }

    /// <summary>Fits into a region's folder. Whatever goes wrong concerns that region alone.</summary>
    /// <returns>Why it failed, or null.</returns>
    public static string? Attempt(Func<FitPlan> plan, string folder, Func<FitResult, string> report, CancellationToken cancellation)
    {
        try
        {
            RestoreMarks(folder);
            FitStore.Run(plan(), folder, report, null, cancellation);
            return null;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return Explain(failure);
        }
    }

    public static string Explain(Exception failure) => failure is InputException or IOException or UnauthorizedAccessException
        ? failure.Message
        : $"Lotka failed through a fault of its own ({failure.GetType().Name}: {failure.Message}). Please report this.";

    /// <summary>The files that the fit can be made from, as they would stand in <paramref name="folder"/>.</summary>
    public IReadOnlyList<FitInput> Inputs(string folder) => FitInputs.Of(Region.Plan(), folder);

    /// <summary>The result in the folder; null when there is none, or it is damaged, outdated or of other inputs.</summary>
    public RegionResult? Saved()
    {
        try
        {
            return FitFolder.HoldsFit(Folder) && File.Exists(Path.Combine(Folder, FitFolder.Report))
                && new SavedFit(Folder).Open(trusted: true) is { IsOutdated: false } fit
                && ContentOf(fit.Series, fit.Settings) == Content
                ? RegionResult.Of(Region.Name, fit, Folder)
                : null;
        }
        catch (Exception damage) when (damage is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Next month's export has another name, and other regions add notes. Neither changes this region's fit.
    private static string ContentOf(CaseSeries series, FitSettings used)
    {
        string?[] parts =
        [
            .. SettingsToml.Lines(used with { PopulationChanges = false }), .. Fingerprint.Statements(used.Model!.Text),
            series.Region, TomlLine.Of("population", series.Population), $"{series.Kind} {series.Span}",
            .. series.Observations.Select(seen => Wording.Exact(seen.Cases ?? -1)),
            series.Columns is StoredColumns { Names.Count: > 0 } columns ? columns.Text() : null,
        ];
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));
    }

    // A fit that has lost one of the files that mark it as a fit would be taken for the user's own folder, and never be replaced.
    private static void RestoreMarks(string folder)
    {
        if (FitFolder.LostMarks(folder) is [var lost])
            File.WriteAllText(Path.Combine(folder, lost), "");
    }
}
