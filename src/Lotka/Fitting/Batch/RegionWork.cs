using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Lotka.Fitting;

/// <summary>
/// A region's fit and the folder that is to hold it. The work is done when that folder holds a whole fit of the same input files, so
/// there is no separate record that a killed batch could leave out of step.
/// </summary>
internal sealed partial class RegionWork
{
    private readonly (string Name, string Hash)[] fingerprint;

    /// <exception cref="InputException">The region's series and settings cannot give a fit.</exception>
    public RegionWork(BatchRegion region, string folder)
    {
        (Region, Folder) = (region, folder);
        fingerprint = [.. Inputs(folder).Select(input => (input.Name, Hash(input)))];
    }

    public BatchRegion Region { get; }

    public string Folder { get; }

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
    public IReadOnlyList<FitInput> Inputs(string folder)
    {
        var plan = Region.Plan();
        return FitInputs.Of(plan.Series, plan.Settings, folder);
    }

    /// <summary>The result in the folder; null when there is none, or it is damaged, or its data or settings were others.</summary>
    public RegionResult? Saved()
    {
        bool Matches(string name, string hash) => Hash(new FitInput(name, File.ReadAllText(Path.Combine(Folder, name)))) == hash;
        try
        {
            return File.Exists(Path.Combine(Folder, FitFolder.Report)) && fingerprint.All(file => Matches(file.Name, file.Hash))
                ? RegionResult.Of(Region.Name, FitFolder.Open(Folder), Folder)
                : null;
        }
        catch (Exception damage) when (damage is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    // Next month's export has another name, and other regions add notes. Neither changes this region's fit.
    private static string Hash(FitInput input) => Convert.ToHexString(SHA256.HashData(
        Encoding.UTF8.GetBytes(input.Name == FitFolder.Settings ? SourceTable().Replace(input.Text, "") : input.Text)));

    // A fit that has lost one of the files that mark it as a fit would be taken for the user's own folder, and never be replaced.
    private static void RestoreMarks(string folder)
    {
        string[] lost = [.. new[] { FitFolder.Settings, FitFolder.Summary, FitFolder.ModelFile }
            .Select(name => Path.Combine(folder, name)).Where(path => !File.Exists(path))];
        if (lost is [var one])
            File.WriteAllText(one, "");
    }

    [GeneratedRegex(@"^\[source\]\n([^\[\n].*\n)*", RegexOptions.Multiline)]
    private static partial Regex SourceTable();
}
