using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Storage;

/// <summary>Where a saved fit's series came from.</summary>
/// <param name="File">Null for a series that was made in memory.</param>
/// <param name="Notes">How that file was read.</param>
internal sealed record SeriesSource(string? File, string? Region, IReadOnlyList<string> Notes);

/// <summary>
/// What a path gives to fit: a case file, a settings file (.toml) that names one, or the folder of a fit.
/// </summary>
public sealed class FitInput
{
    private string[] ofFit = [];

    private FitInput(string dataFile) => DataFile = dataFile;

    /// <summary>The file of counts.</summary>
    public string DataFile { get; }

    /// <summary>How to read that file.</summary>
    public ReadOptions Reading { get; private init; } = new();

    /// <summary>The settings that were stated, over the defaults.</summary>
    public FitSettings Settings { get; private set; } = new();

    /// <summary>The folder for the results, if a settings file names one.</summary>
    public string? Out { get; private init; }

    /// <summary>What a result must not be written over: the counts, and all of a fit's own files.</summary>
    public IReadOnlyList<string> Files => [DataFile, .. ofFit];

    /// <summary>Null unless Lotka wrote the file.</summary>
    internal SeriesSource? Source { get; private init; }

    /// <summary>The keys that say how to read the data, of those that the file has.</summary>
    internal IReadOnlyList<string> ReadingKeys { get; private init; } = [];

    // A user's own settings file gives its name to the folder.
    private string? Name { get; init; }

    /// <summary>Reads any settings, and not yet the counts. A folder is checked as in opening its fit.</summary>
    /// <exception cref="InputException">The settings cannot be read, or the folder holds no sound fit.</exception>
    public static FitInput Read(string path)
    {
        if (!Directory.Exists(path))
            return path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) ? OfToml(path) : new(path);
        if (!FitFolder.HoldsFit(path))
        {
            throw new InputException(
                $"{path} is a folder, and holds no fit. Give a file of counts, a settings file or a fit's folder.");
        }
        var asked = FitFolder.Open(path).Asked;
        var input = OfToml(Path.Combine(path, FitFolder.Settings));
        input.Settings = asked;
        input.ofFit = [.. FitFolder.OwnFiles.Select(name => Path.Combine(path, name))];
        return input;
    }

    /// <summary>
    /// <see cref="Out"/>, or else a folder under fits/ that is free or holds a fit of the same series.
    /// </summary>
    public string FolderFor(CaseSeries series) => Out ?? FitFolder.DefaultFor(series, Name);

    internal static FitInput OfToml(string path) => Of(Toml(path), Path.GetFileNameWithoutExtension(path));

    internal static TomlSettings Toml(string path) => new(path, latest: FitSettings.Format);

    internal static FitInput Of(TomlSettings toml, string? name = null)
    {
        _ = toml.Text("lotka");
        var settings = SettingsToml.Read(toml, toml.Format == 1 ? new FitSettings().InFirstFormat() : null);
        var (data, folder, source) = (toml.PathOf("data"), toml.PathOf("out"), SourceOf(toml));
        string[] readingKeys = toml.Unread();
        var reading = SettingsToml.Read<ReadOptions>(toml);
        toml.RefuseOthers();
        return new(data ?? throw toml.Error("data", "name the case file, as in data = \"cases.csv\"."))
        {
            Reading = reading,
            Settings = settings,
            Out = folder,
            Source = source,
            ReadingKeys = readingKeys,
            Name = source is null ? name : null,
        };
    }

    internal static SeriesSource? SourceOf(TomlSettings toml) => toml.Has("source")
        ? new SeriesSource(toml.PathOf("source.file") is { } file
            ? Path.GetFullPath(file)
            : null, toml.Text("source.region"), toml.Texts("source.notes") ?? [])
        : null;

    /// <summary>The fit.toml of a fit that is saved in <paramref name="folder"/>.</summary>
    /// <param name="asked">The settings as they were chosen.</param>
    /// <param name="used">The same with what follows from the data, for a remark on that.</param>
    internal static string Text(CaseSeries series, FitSettings asked, string folder, FitSettings? used = null)
    {
        string?[] lines =
        [
            "# To repeat this fit, give this file to Lotka in place of the case file.",
            TomlLine.Of("format", FitSettings.Format),
            TomlLine.Of("lotka", FitFolder.ProgramVersion),
            "",
            TomlLine.Of("data", FitFolder.DataFile),
            TomlLine.Of("model", FitFolder.ModelFile),
            .. SettingsToml.Lines(asked),
            "",
            .. SettingsToml.Derived(series, asked, used ?? asked),
            "# Where data.csv came from. Repeating the fit does not need that file.",
            "[source]",
            TomlLine.Of("file", FitFolder.SourceFile(series) is { } file
                ? Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/')
                : null),
            TomlLine.Of("region", series.Region),
            TomlLine.Of("notes", series.Notes),
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    /// <summary>
    /// The series that the settings name. A saved fit's series keeps the name and the notes of the file
    /// that it came from.
    /// </summary>
    /// <param name="reading">By default <see cref="Reading"/>.</param>
    /// <exception cref="InputException">The file cannot be read as one series.</exception>
    public CaseSeries ReadSeries(ReadOptions? reading = null)
    {
        reading ??= Reading;
        if (Source is null || Path.GetFileName(DataFile) != FitFolder.DataFile)
            return CaseSeries.Read(DataFile, reading);

        // A file that a spreadsheet only saved again is taken with all its digits. An edited one is read anew.
        var faults = new FolderFaults(Path.GetDirectoryName(DataFile) ?? "");
        var fingerprint = Fingerprint.Read(faults);
        PeriodTable? Unchanged(string file)
        {
            try
            {
                return fingerprint?.Unchanged(file);
            }
            catch (FormatException)
            {
                return null;
            }
        }
        var series = reading == new ReadOptions() && Unchanged(FitFolder.DataFile) is { } original
            ? original.Series()
            : CaseSeries.Read(DataFile, reading);
        string columns = faults[StoredInputs.ColumnsFile];
        try
        {
            var table = File.Exists(columns)
                ? Unchanged(StoredInputs.ColumnsFile) ?? new PeriodTable(SavedTable.Read(columns), series.Span)
                : null;
            return Completed(series, table?.Columns());
        }
        catch (FormatException fault)
        {
            throw new InputException($"{columns}: {fault.Message}. Correct the file, or fit the original again.",
                fault);
        }
    }

    /// <summary>The series of a fit's data.csv, with its source and the columns of its columns.csv, if any.</summary>
    internal CaseSeries Completed(CaseSeries series, StoredColumns? columns)
    {
        Period[] periods = [.. series.Observations.Select(seen => seen.Period)];
        return new CaseSeries(series)
        {
            Source = Source?.File is { } file ? Path.GetRelativePath(".", file) : null,
            Notes = Source?.Notes ?? [],
            Columns = columns ?? StoredColumns.None,
            People = columns?.Names.Contains(CaseSeries.PeopleColumn) == true
                ? columns.Read(CaseSeries.PeopleColumn, adds: false)
                : series.People is not null || series.Population is null ? series.People
                : new Measurements(CaseSeries.PeopleColumn, periods, Array.ConvertAll(periods, _ => series.Population)),
        };
    }
}
