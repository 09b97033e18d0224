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
        (string? data, var reading, string? folder, var source) = (toml.PathOf("data"), ReadingOf(toml), toml.PathOf("out"),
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
        static string List(IEnumerable<string> texts) => $"[{string.Join(", ", texts.Select(TomlSettings.Quoted))}]";
        static string? Line(string key, string? value) => value is null ? null : $"{key} = {value}";
        static string? Quoted(string? text) => text is null ? null : TomlSettings.Quoted(text);
        string?[] lines =
        [
            "# To repeat this fit: lotka fit fit.toml",
            Line("format", Wording.Exact(FitFolder.Format)),
            Line("lotka", Quoted(FitFolder.ProgramVersion)),
            "",
            Line("data", Quoted(FitFolder.DataFile)),
            Line("model", Quoted(FitFolder.ModelFile)),
            Line("population", settings.Population is { } people ? Wording.Exact(people) : null),
            Line("season_start", Wording.Exact(settings.SeasonStart!.Value)),
            Line("transmission", Quoted(Transmissions[(int)settings.Transmission])),
            Line("window", Quoted(settings.Window?.ToString())),
            Line("method", Quoted(Word(settings.Method))),
            Line("estimate", List(settings.Estimate)),
            Line("max_draws", Wording.Exact(settings.MaxDraws)),
            Line("starts", settings.Starts is { } starts ? Wording.Exact(starts) : null),
            Line("derivative_free", settings.DerivativeFree ? "true" : null),
            Line("particles", settings.Particles is { } particles ? Wording.Exact(particles) : null),
            FormattableString.Invariant($"seed = {settings.Seed}"),
            "",
            "[set]",
            .. settings.Set.Select(pair => Line(TomlSettings.Quoted(pair.Key), Wording.Exact(pair.Value))),
            "",
            "[priors]",
            .. settings.Priors.Select(pair => Line(TomlSettings.Quoted(pair.Key), Quoted(pair.Value.ToString()))),
            "",
            "# Where data.csv came from. Repeating the fit does not need that file.",
            "[source]",
            Line("file", Quoted(FitFolder.SourceFile(series) is { } file
                ? Path.GetRelativePath(folder, file).Replace(Path.DirectorySeparatorChar, '/')
                : null)),
            Line("region", Quoted(series.Region)),
            Line("notes", List(series.Notes)),
        ];
        return string.Concat(lines.OfType<string>().Select(line => line + "\n"));
    }

    /// <summary>
    /// The series that the settings name. A saved fit's series keeps the name and the notes of the file that it came from.
    /// </summary>
    public CaseSeries ReadSeries(ReadOptions reading)
    {
        var series = CaseSeries.Read(DataFile, reading);
        return Source is null || Path.GetFileName(DataFile) != FitFolder.DataFile
            ? series
            : new CaseSeries(series.Kind, series.Span.Start, series.Observations.Select(observation => observation.Cases))
            {
                Region = series.Region,
                Population = series.Population,
                Source = Source.File is null ? null : Path.GetRelativePath(".", Source.File),
                Notes = Source.Notes,
            };
    }

    private static ReadOptions ReadingOf(TomlSettings toml) => new()
    {
        Cases = toml.Text("cases"),
        Date = toml.Text("date"),
        Region = toml.Text("region"),
        RegionColumn = toml.Text("region_column"),
        Sheet = toml.Text("sheet"),
        Year = toml.Small("year"),
        From = toml.Day("from"),
        To = toml.Day("to"),
        Weeks = (WeekNumbering?)toml.Choice("weeks", "iso", "epi"),
        Period = (PeriodKind?)toml.Choice("period", "day", "week", "month"),
        MissingIsZero = toml.Choice("missing", "gap", "zero") == 1,
        DashIsZero = toml.Choice("dash", "missing", "zero") is { } dash ? dash == 1 : null,
        YearStart = toml.Parsed<int?>("year_start", text => Seasons.ParseMonth(text)),
        Cumulative = toml.Switch("cumulative"),
        DateOrder = (DateOrder?)toml.Choice("date_order", "dmy", "mdy", "ymd"),
        DecimalMark = (DecimalMark?)toml.Choice("decimal", "point", "comma"),
        Encoding = toml.Text("encoding"),
    };
}
