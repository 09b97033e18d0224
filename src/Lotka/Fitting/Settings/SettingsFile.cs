using Lotka.Data;
using Lotka.Models;

namespace Lotka.Fitting;

/// <summary>Where a saved fit's series came from.</summary>
/// <param name="File">Null for a series that was made in memory.</param>
/// <param name="Notes">How that file was read.</param>
internal sealed record SeriesSource(string? File, string? Region, IReadOnlyList<string> Notes);

/// <summary>A fit's settings as a TOML file holds them: a user's own, or the fit.toml of a fit folder.</summary>
/// <param name="Source">Null unless Lotka wrote the file.</param>
internal sealed record SettingsFile(string DataFile, ReadOptions Reading, FitSettings Settings, string? Out, SeriesSource? Source)
{
    /// <summary>The words for the members of each enum, in their order.</summary>
    public static readonly string[] Methods = ["nuts", "map", "laplace", "metropolis", "tempering", "pmmh", "mle"],
        Transmissions = ["seasonal", "constant"];

    public static string Word(FitMethod method) => Methods[(int)method];

    public static bool IsNameOfOne(string path) => path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    public static SettingsFile Read(string path)
    {
        var toml = new TomlSettings(path);
        _ = toml.Text("lotka");
        var defaults = new FitSettings();
        var settings = new FitSettings
        {
            Model = toml.Model("model"),
            Population = toml.Number("population"),
            PopulationChanges = toml.Switch("population_changes") ?? false,
            PopulationByYear = toml.Numbers("population_by_year").ToDictionary(
                pair => Wording.DateOrNull($"{pair.Key}-07-01")?.Year
                    ?? throw toml.Error($"population_by_year.{pair.Key}", "give a year and its people, as in 2020 = 5_800_000."),
                pair => pair.Value),
            Observation = ObservationToml.Read(toml),
            Covariates = toml.Texts("covariates") ?? defaults.Covariates,
            Climate = toml.PathOf("climate") is { } weather ? ClimateData.Read(weather) : null,
            Lags = toml.Small("lags") ?? defaults.Lags,
            SeasonStart = toml.Parsed<int?>("season_start", text => Seasons.ParseMonth(text)),
            Transmission = (Transmission?)toml.Choice("transmission", Transmissions) ?? defaults.Transmission,
            Window = toml.Parsed("window", Window.Parse),
            Method = (FitMethod?)toml.Choice("method", Methods) ?? defaults.Method,
            Estimate = toml.Texts("estimate") ?? defaults.Estimate,
            Set = toml.Numbers("set"),
            Priors = toml.Keys("priors").ToDictionary(name => name, name => toml.Parsed($"priors.{name}", Prior.Parse)!),
            MaxDraws = toml.Small("max_draws") ?? defaults.MaxDraws,
            Starts = toml.Small("starts"),
            DerivativeFree = toml.Switch("derivative_free") ?? false,
            Particles = toml.Small("particles"),
            Seed = toml.Whole("seed") ?? defaults.Seed,
        };
        (string? data, var reading, string? folder, var source) = (toml.PathOf("data"), ReadingToml.Read(toml), toml.PathOf("out"),
            SourceOf(toml));
        toml.RefuseOthers();
        return new(data ?? throw toml.Error("data", "name the case file, as in data = \"cases.csv\"."), reading, settings, folder, source);
    }

    public static SeriesSource? SourceOf(TomlSettings toml) => toml.Has("source")
        ? new SeriesSource(toml.PathOf("source.file") is { } file
            ? Path.GetFullPath(file)
            : null, toml.Text("source.region"), toml.Texts("source.notes") ?? [])
        : null;

    /// <summary>The fit.toml of a fit that is saved in <paramref name="folder"/>.</summary>
    public static string Text(CaseSeries series, FitSettings settings, string folder)
    {
        string?[] lines =
        [
            "# To repeat this fit: lotka fit fit.toml",
            TomlLine.Of("format", FitFolder.Format),
            TomlLine.Of("lotka", FitFolder.ProgramVersion),
            "",
            TomlLine.Of("data", FitFolder.DataFile),
            TomlLine.Of("model", FitFolder.ModelFile),
            TomlLine.Of("population", settings.Population),
            TomlLine.Of("season_start", settings.SeasonStart),
            TomlLine.Of("transmission", Transmissions[(int)settings.Transmission]),
            TomlLine.Of("window", settings.Window?.ToString()),
            TomlLine.Of("covariates", settings.Covariates),
            TomlLine.Of("lags", settings.Lags),
            TomlLine.Of("method", Word(settings.Method)),
            TomlLine.Of("estimate", settings.Estimate),
            TomlLine.Of("max_draws", settings.MaxDraws),
            TomlLine.Of("starts", settings.Starts),
            settings.DerivativeFree ? "derivative_free = true" : null,
            TomlLine.Of("particles", settings.Particles),
            FormattableString.Invariant($"seed = {settings.Seed}"),
            .. settings.PopulationByYear.OrderBy(pair => pair.Key)
                .Select(pair => TomlLine.Of($"population_by_year.{Wording.Exact(pair.Key)}", pair.Value)),
            "",
            "[set]",
            .. settings.Set.Select(pair => TomlLine.Of(TomlSettings.Quoted(pair.Key), pair.Value)),
            "",
            "[priors]",
            .. settings.Priors.Select(pair => TomlLine.Of(TomlSettings.Quoted(pair.Key), pair.Value.ToString())),
            "",
            .. ObservationToml.Lines(settings.Observation),
            "",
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
        var series = CaseSeries.Read(DataFile, reading);
        if (Source is null || Path.GetFileName(DataFile) != FitFolder.DataFile)
            return series;
        string beside = Path.Combine(Path.GetDirectoryName(DataFile) ?? "", FitInputs.ColumnsFile);
        var columns = File.Exists(beside) ? StoredColumns.Read(beside, series.Kind) : StoredColumns.None;
        return new CaseSeries(series)
        {
            Source = Source.File is null ? null : Path.GetRelativePath(".", Source.File),
            Notes = Source.Notes,
            Columns = columns,
            People = columns.Names.Contains(CaseSeries.PeopleColumn) ? columns.Read(CaseSeries.PeopleColumn, adds: false) : series.People,
        };
    }
}
