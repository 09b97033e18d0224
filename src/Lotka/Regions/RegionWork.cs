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

    public string? Failure { get; set; }

    /// <summary>Fits into a region's folder. Whatever goes wrong concerns that region alone.</summary>
    /// <returns>Why it failed, or null.</returns>
    public static string? Attempt(Func<FitPlan> plan, string folder, Func<FitResult, string> report,
        CancellationToken cancellation)
    {
        try
        {
            // A fit that has lost one of the files that mark it as a fit would be taken for the user's own folder,
            // and never be replaced.
            if (FitFolder.MissingFiles(folder) is [var lost])
                File.WriteAllText(Path.Combine(folder, lost), "");
            FitStore.Run(plan(), folder, report, new() { Cancellation = cancellation });
            return null;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return Explain(failure);
        }
    }

    public static string Explain(Exception failure) =>
        failure is InputException or IOException or UnauthorizedAccessException
            ? failure.Message
            : $"Lotka failed through a fault of its own ({failure.GetType().Name}: {failure.Message}). "
                + "Please report this.";

    /// <summary>
    /// The result in the folder; null when there is none, or it is damaged, outdated or of other inputs.
    /// </summary>
    public RegionResult? Saved()
    {
        try
        {
            return File.Exists(Path.Combine(Folder, FitFolder.Report))
                && FitFolder.Open(Folder) is { IsOutdated: false } fit
                && ContentOf(fit.Series, fit.Settings) == Content
                ? new RegionResult(Region.Name, fit, Folder)
                : null;
        }
        catch (Exception damage) when (damage is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Fitting again would silently undo an edit. A fit that has lost a file is simply made again.</summary>
    public void RefuseEdits()
    {
        string[] inputs = [Fingerprint.FileName, FitFolder.Settings, FitFolder.ModelFile, FitFolder.DataFile];
        try
        {
            if (inputs.All(file => new FileInfo(Path.Combine(Folder, file)) is { Exists: true, Length: > 0 }))
                new SavedFit(Folder).CheckInputs();
        }
        catch (InputException edit)
        {
            throw new InputException($"{edit.Message}\nTo have the batch fit this region again from the case file, "
                + $"move {Folder} away.", edit);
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
}
