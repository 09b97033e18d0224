using Lotka.Data;
using Lotka.Fitting;
using Lotka.Planning;

namespace Lotka.Storage;

/// <summary>Where a saved fit's series came from.</summary>
/// <param name="File">Null for a series that was made in memory.</param>
/// <param name="Notes">How that file was read.</param>
internal sealed record SeriesSource(string? File, string? Region, IReadOnlyList<string> Notes);

/// <summary>A fit's settings as a TOML file holds them: a user's own, or the fit.toml of a fit folder.</summary>
/// <param name="Source">Null unless Lotka wrote the file.</param>
internal sealed record SettingsFile(string DataFile, ReadOptions Reading, FitSettings Settings, string? Out, SeriesSource? Source)
{
    public static bool IsNameOfOne(string path) => path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    /// <summary>The keys that say how to read the data, of those that the file has.</summary>
    public IReadOnlyList<string> ReadingKeys { get; private init; } = [];

    public static SettingsFile Read(string path) => Read(new TomlSettings(path));

    public static SettingsFile Read(TomlSettings toml)
    {
        _ = toml.Text("lotka");
        var settings = SettingsToml.Read<FitSettings>(toml);
        var (data, folder, source) = (toml.PathOf("data"), toml.PathOf("out"), SourceOf(toml));
        string[] readingKeys = toml.Unread();
        var reading = SettingsToml.Read<ReadOptions>(toml);
        toml.RefuseOthers();
        if (data is null)
            throw toml.Error("data", "name the case file, as in data = \"cases.csv\".");
        return new(data, reading, settings, folder, source) { ReadingKeys = readingKeys };
    }

    public static SeriesSource? SourceOf(TomlSettings toml) => toml.Has("source")
        ? new SeriesSource(toml.PathOf("source.file") is { } file
            ? Path.GetFullPath(file)
            : null, toml.Text("source.region"), toml.Texts("source.notes") ?? [])
        : null;

    /// <summary>The fit.toml of a fit that is saved in <paramref name="folder"/>.</summary>
    /// <param name="asked">The settings as they were chosen.</param>
    /// <param name="used">The same with what follows from the data, for a remark on that.</param>
    public static string Text(CaseSeries series, FitSettings asked, string folder, FitSettings? used = null)
    {
        string?[] lines =
        [
            "# To repeat this fit: lotka fit fit.toml",
            TomlLine.Of("format", FitFolder.Format),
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
    /// The series that the settings name. A saved fit's series keeps the name and the notes of the file that it came from.
    /// </summary>
    public CaseSeries ReadSeries(ReadOptions reading)
    {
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
        string columns = faults[FitInputs.ColumnsFile];
        try
        {
            var table = File.Exists(columns)
                ? Unchanged(FitInputs.ColumnsFile) ?? new PeriodTable(SavedTable.Read(columns), series.Span)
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
    public CaseSeries Completed(CaseSeries series, StoredColumns? columns)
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
