using Lotka.Data;
using Lotka.Files;
using Lotka.Fitting;
using Lotka.Numerics;

namespace Lotka.Storage;

/// <summary>
/// The folder that a fit is saved in. It holds all that is needed to read or repeat the fit on another computer.
/// </summary>
internal static class FitFolder
{
    public const string Settings = "fit.toml", ModelFile = "model.model", DataFile = "data.csv",
        Summary = "summary.json", Report = "report.html";
    public const string SeasonsFile = "seasons.csv", FittedFile = "fitted.csv", Draws = "draws";

    private const int LongSeries = 2000;

    public static string ProgramVersion => typeof(FitFolder).Assembly.GetName().Version!.ToString(3);

    /// <summary>The files that a fit may write, by their paths within the folder. Any other is the user's.</summary>
    public static IEnumerable<string> OwnFiles =>
    [
        .. StoredInputs.Names, Fingerprint.FileName, Summary, Report, SeasonsFile, FittedFile,
        .. Enumerable.Range(0, DrawTable.Files).Select(DrawFile),
    ];

    public static bool HoldsFit(string folder) => MissingFiles(folder).Length == 0;

    /// <summary>Those that are missing of the three files that mark a folder as a fit's.</summary>
    public static string[] MissingFiles(string folder) =>
        Array.FindAll([Settings, Summary, ModelFile], file => !File.Exists(Path.Combine(folder, file)));

    /// <summary>The full path of the file that a series was read from; null for a pipe or memory.</summary>
    public static string? SourceFile(CaseSeries series) =>
        series.Source is { } source && source != "-" && !source.StartsWith("/dev/", StringComparison.Ordinal)
            ? Path.GetFullPath(source)
            : null;

    /// <summary>
    /// fits/NAME-REGION, with a number added while that holds anything but a fit of the same series, finished or not.
    /// </summary>
    public static string DefaultFor(CaseSeries series, string? name = null)
    {
        name ??= Path.GetFileNameWithoutExtension(SourceFile(series)) ?? "cases";
        string stem =
            Path.Combine("fits", SafeName(name) + (series.Region is null ? "" : "-" + SafeName(series.Region)));
        for (int number = 1; ; number++)
        {
            string folder = number == 1 ? stem : $"{stem}-{number}";
            string unfinished = new Workspace(folder).Inputs.SettingsPath;
            if (Path.Exists(folder) ? HoldsFit(folder) && IsFitOf(Path.Combine(folder, Settings), series)
                : !File.Exists(unfinished) || IsFitOf(unfinished, series))
                return folder;
        }
    }

    /// <summary>Writes every file into <paramref name="staging"/>, which is to become the fit's folder.</summary>
    public static void Write(FitResult fit, IEnumerable<StoredInput> inputs, string staging,
        Func<FitResult, string> report, int? threads)
    {
        // A fit of years of days leaves about as much garbage as its report needs, and the two would add up.
        if (fit.Fitted.Count > LongSeries)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        (string Name, Action<TextWriter> Write)[] files =
        [
            (Report, writer => writer.Write(report(fit))),
            .. inputs.Select(input => (input.Name, (Action<TextWriter>)(writer => writer.Write(input.Text)))),
            (Summary, writer => writer.Write(fit.ToJson() + "\n")),
            (Fingerprint.FileName, writer => writer.Write(Fingerprint.Text(fit, inputs))),
            (SeasonsFile, writer => writer.Write(ResultTables.Seasons(fit))),
            (FittedFile, writer => writer.Write(ResultTables.Fitted(fit))),
            .. Enumerable.Range(0, fit.Settings.FindsMode ? 0 : DrawTable.Files).Select(index =>
                (DrawFile(index), (Action<TextWriter>)(writer => new DrawTable(fit).Write(index, writer)))),
        ];
        Workers.Of(threads ?? fit.Settings.Threads).For(files.Length,
            (index, _) => DurableFile.Write(Path.Combine(staging, files[index].Name), files[index].Write));
    }

    public static FitResult Open(string folder)
    {
        if (!HoldsFit(folder) && !string.IsNullOrWhiteSpace(folder)
            && new Workspace(folder) is { Exists: true } unfinished)
            throw new InputException($"The fit into {folder} is not finished. "
                + $"If it was interrupted, run: {unfinished.ResumeCommand}");
        if (MissingFiles(folder) is [var lost])
            throw new InputException($"{Path.Combine(folder, lost)} is missing, so {folder} holds no fit. "
                + "Restore it from a copy, or fit the original again into a new folder.");
        if (!HoldsFit(folder))
            throw new InputException($"{folder} {(Path.Exists(folder) ? "holds no fit" : "does not exist")}. "
                + $"Give a folder that {Advice.Operation("fit")} wrote, with {Settings} and {Summary} in it.");
        return new SavedFit(folder).Open();
    }

    public static string DrawFile(int index) => Path.Combine(Draws, $"chain-{index + 1}.csv");

    private static bool IsFitOf(string settings, CaseSeries series)
    {
        try
        {
            return SourceFile(series) is { } file && FitInput.SourceOf(FitInput.Toml(settings)) is { } source
                && source.File == file && source.Region == series.Region;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Letters, digits, - and _ alone, so that a name from a file can lead nowhere but into fits/.
    private static string SafeName(string name)
    {
        string[] words = string.Concat(name.Take(60).Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '-'))
            .Split('-', StringSplitOptions.RemoveEmptyEntries);
        return words.Length == 0 ? "unnamed" : string.Join('-', words);
    }
}
